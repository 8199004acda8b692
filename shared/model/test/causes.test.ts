import fc from 'fast-check'
import { expect, test } from 'vitest'
import { groupByCause } from '../causes.ts'

const write = (id, operation, value, code = 'refused') => ({
  id,
  operation,
  value,
  error: { code, message: id },
})
const grouped = (...rejected) =>
  groupByCause(rejected).map(({ writes }) => writes.map(({ id }) => id).join(' '))

test('a refused row is the cause of all that needed it, at any remove', () => {
  expect(
    grouped(
      write('board', 'insert', { id: 'b' }),
      write('other', 'insert', { id: 'o' }),
      write('card', 'insert', { id: 'c', board: 'b' }),
      write('edit', 'update', { id: 'c', title: 'New' }, 'not_found'),
      write('move', 'update', { id: 'old', board: 'b' }),
    ),
  ).toEqual(['board card edit move', 'other'])
})

test('a refused edit causes nothing, since its row is still there', () => {
  expect(
    grouped(write('edit', 'update', { id: 'b' }), write('card', 'insert', { id: 'c', board: 'b' })),
  ).toEqual(['edit', 'card'])
})

test('a row that has gone is a cause, unless its transaction leaves open which row it was', () => {
  const gone = (id) => write('gone', 'update', { id }, 'not_found')
  const card = write('card', 'insert', { id: 'c', board: 'b' })
  expect(grouped(gone('b'), card)).toEqual(['gone card'])
  expect(grouped(gone('b'), gone('x'), card)).toEqual(['gone gone', 'card'])
})

test('a rejection is never put down to a later one', () => {
  expect(
    grouped(
      write('card', 'insert', { id: 'c', board: 'b' }),
      write('board', 'insert', { id: 'b' }),
    ),
  ).toEqual(['card', 'board'])
})

test('every write is in one group, with all of its transaction, in order and after its cause', () => {
  const rowId = fc.constantFrom('a', 'b', 'c', 'd', '__proto__')
  const change = fc.tuple(
    fc.constantFrom('insert', 'update', 'delete'),
    fc.record({ id: rowId, parent: fc.option(rowId) }),
    fc.constantFrom('refused', 'not_found'),
  )
  const transactions = fc.array(fc.array(change, { minLength: 1, maxLength: 3 }))

  const property = fc.property(transactions, (all) => {
    const rejected = all.flatMap((changes, index) =>
      changes.map((one) => write(`${index}`, ...one)),
    )
    const groups = groupByCause(rejected)
    expect(groups.flatMap(({ writes }) => writes)).toHaveLength(rejected.length)
    for (const { cause, writes } of groups) {
      expect(cause).toBe(writes[0])
      expect(writes).toEqual(rejected.filter(({ id }) => writes.some((each) => each.id === id)))
    }
  })
  fc.assert(property, { seed: 20261220, numRuns: 200 })
})
