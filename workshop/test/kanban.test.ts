import fc from 'fast-check'
import { expect, test } from 'vitest'
import { byPosition, placeAt } from '../kanban/place.ts'
import { sum } from '../kanban/sum.ts'

const rowsAt = (positions) =>
  positions.map((position, n) => ({ id: `${n}`, position })).sort(byPosition)

/** Puts a row in the list as a transaction would, and gives the number of neighbours written. */
function put(rows, row, index) {
  const { position, shifts } = placeAt(rows, index)
  for (const shift of shifts) shift.row.position = shift.position
  rows.splice(index, 0, { ...row, position })
  if (rows.some((each, n) => n > 0 && byPosition(rows[n - 1], each) > 0)) {
    throw new Error(`Out of order after a move to ${index}`)
  }
  return shifts.length
}

test('a move into a gap, or to either end, writes no other row', () => {
  const rows = rowsAt([0, 1])
  expect([0, 1, 2].map((index) => placeAt(rows, index))).toEqual(
    [-1, 0.5, 2].map((position) => ({ position, shifts: [] })),
  )
  expect(placeAt([], 0)).toEqual({ position: 0, shifts: [] })
})

test.each([
  ['after one card', () => 1],
  ['before one card', (rows) => rows.length - 1],
  ['between the last two moved', (rows) => rows.length >> 1],
])('3000 cards dropped %s keep their order, and repairs stay small', (_, spot) => {
  const rows = rowsAt([0, 1, 2, 3])
  const written = Array.from({ length: 3000 }, (_, n) => put(rows, { id: `new ${n}` }, spot(rows)))
  expect(Math.max(...written)).toBeLessThanOrEqual(64)
  expect(written.reduce((a, b) => a + b) / written.length).toBeLessThan(3)
})

test('thousands of moves into one spot keep their order, from any positions, tied or not', () => {
  const position = fc.oneof(
    fc.constantFrom(0, 1, 1 + Number.EPSILON, 2 ** 53, Number.MAX_VALUE, -Number.MAX_VALUE),
    fc.double({ noNaN: true, noDefaultInfinity: true }),
  )
  const positions = fc.array(position, { minLength: 2, maxLength: 30, size: 'max' })
  const sources = fc.array(fc.nat(), { minLength: 1 })

  fc.assert(
    fc.property(positions, sources, fc.nat(), (start, from, spot) => {
      const rows = rowsAt(start)
      for (let move = 0; move < 2000; move++) {
        const [row] = rows.splice(from[move % from.length] % rows.length, 1)
        put(rows, row, spot % start.length)
      }
      expect(rows.every((row) => Number.isFinite(row.position))).toBe(true)
    }),
    { seed: 12, numRuns: 100 },
  )
})

test('estimates add up exactly', () => {
  expect(sum(['0.1', null, '0.20'])).toBe('0.3')
  expect(sum(['9007199254740993', '0.000000001'])).toBe('9007199254740993.000000001')
  expect(sum([])).toBe('0')
  expect(sum(['1', 'NaN'])).toBe('NaN')
})
