import { expect, test } from 'vitest'
import { rowId } from '../keys.ts'

const UUID = '0b8f2c1e-7d3a-4f6b-9c5d-2e1a8b7c6d5f'
const idOf = (type, id) => rowId(['id'], { id }, { id: type })

test.each([
  ['uuid', UUID, [UUID.toUpperCase(), `{${UUID}}`, UUID.replaceAll('-', '')]],
  ['int8', 7n, [7, '7', '007', '+7']],
  ['numeric', '100.50', [100.5, '0100.500']],
  ['numeric', '100.00', [100, '100.']],
  ['bpchar', 'AB   ', ['AB']],
  ['citext', 'Ann', ['ANN']],
  [
    'timestamptz',
    '2030-01-31 09:30:00.1+00',
    [new Date('2030-01-31T09:30:00.100Z'), '2030-01-31T10:30:00.10+01:00'],
  ],
])('a %s key is one row, however it is spelt', (type, stored, typed) => {
  expect(typed.map((each) => idOf(type, each))).toEqual(typed.map(() => idOf(type, stored)))
})

test.each([
  ['text', UUID, UUID.toUpperCase()],
  ['text', '7', '007'],
  ['int4', 10, 1],
  ['timestamptz', '2030-01-31 09:30:00.000001+00', '2030-01-31 09:30:00+00'],
])('%s keys that Postgres tells apart stay apart', (type, one, other) => {
  expect(idOf(type, one)).not.toBe(idOf(type, other))
})

test('the parts of a key cannot run into each other', () => {
  expect(rowId(['a', 'b'], { a: 'x","y', b: 'z' })).not.toBe(
    rowId(['a', 'b'], { a: 'x', b: 'y","z' }),
  )
})
