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
  ['time', '09:00:00', ['09:00', '9:00', '09:00:00.000']],
  ['time', '09:00:10.5', ['9:00:10.50']],
  ['timetz', '09:00:00+00', ['09:00Z', '9:00:00+00:00']],
  ['timetz', '09:00:00+05:30', ['09:00+05:30']],
  ['date', '2030-01-02', ['2030-1-2', new Date('2030-01-02'), '2030-01-02T00:00:00.000Z']],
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
  ['time', '09:00:10', '09:00:01'],
  ['timetz', '09:00:00+00', '10:00:00+01'],
  ['date', '0030-01-02', '0030-01-02 BC'],
  ['timestamptz', '2030-01-31 09:30:00.000001+00', '2030-01-31 09:30:00+00'],
])('%s keys that Postgres tells apart stay apart', (type, one, other) => {
  expect(idOf(type, one)).not.toBe(idOf(type, other))
})

test('the parts of a key cannot run into each other', () => {
  expect(rowId(['a', 'b'], { a: 'x","y', b: 'z' })).not.toBe(
    rowId(['a', 'b'], { a: 'x', b: 'y","z' }),
  )
})
