import fc from 'fast-check'
import { expect, test } from 'vitest'
import * as z from 'zod'
import { fromWire, mapValues, toWire } from '../values.ts'

const RUNS = { seed: 20261220, numRuns: 200 }

/** What arrives after JSON, and the reasons given on the way. */
function carry(value) {
  const reasons = []
  const sent = JSON.parse(JSON.stringify(toWire(value, (reason) => reasons.push(reason))))
  return { sent, reasons }
}

const text = fc.string({ unit: 'binary' }).filter((each) => !each.includes('\0'))
// JSON has no -0.
const float = fc.double({ noNaN: true, noDefaultInfinity: true }).map((each) => each + 0)
const bigint = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n })
const date = fc.date({ noInvalidDate: true })
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(fc.constant(null), fc.boolean(), float, text),
    fc.array(tie('json'), { maxLength: 3 }),
    fc.dictionary(text, tie('json'), { maxKeys: 3, noNullPrototype: true }),
  ),
}))

test.each([
  ['text', z.string(), text],
  ['text that looks like a number or a date', z.string(), fc.oneof(bigint, date).map(String)],
  ['a boolean', z.boolean(), fc.boolean()],
  ['a float', z.number(), float],
  ['a BigInt', z.bigint(), bigint],
  ['a Date', z.date(), date],
  ['a BigInt with a default, or NULL', z.bigint().nullable().default(0n), fc.option(bigint)],
  ['a BigInt that the schema transforms', z.bigint().transform(String), bigint],
  ['a BigInt or a boolean', z.union([z.bigint(), z.boolean()]), fc.oneof(bigint, fc.boolean())],
  [
    'an array of arrays',
    z.array(z.array(z.bigint().nullable())),
    fc.array(fc.array(fc.option(bigint))),
  ],
  [
    'a Date inside JSON',
    z.object({ at: z.date() }),
    fc.record({ at: date }, { noNullPrototype: true }),
  ],
  ['any JSON', z.json(), json],
])('%s comes back as it was', (_, schema, values) => {
  const property = fc.property(values, (value) => {
    const { sent, reasons } = carry(value)
    expect([fromWire(schema, sent), reasons]).toEqual([value, []])
  })
  fc.assert(property, RUNS)
})

test.each([
  ['a NUL', 'a\0b'],
  ['half of a surrogate pair', ['\ud83e']],
  ['half of a surrogate pair', { '\udd5b': 1 }],
  ['the number NaN', Number.NaN],
  ['the number -Infinity', { low: Number.NEGATIVE_INFINITY }],
  ['a BigInt inside JSON', { counts: [1n] }],
  ['an invalid Date', new Date(Number.NaN)],
  ['type undefined', [undefined]],
  ['type undefined', Array(1)],
  ['type function', () => {}],
  ['type symbol', Symbol()],
  ['type Map', new Map([[1, 2]])],
  ['type Set', new Set([1])],
  ['type Uint8Array', new Uint8Array(1)],
])('it refuses %s (case %#), and still gives JSON', (reason, value) => {
  expect(carry(value).reasons).toEqual([expect.stringContaining(reason)])
})

test('a cycle is refused, however it branches, and a part that is merely shared is not', () => {
  const branching = {}
  Object.assign(branching, { a: branching, b: branching, c: [branching, branching] })
  const endless = { toJSON: () => endless }
  for (const value of [branching, endless]) {
    expect(new Set(carry(value).reasons)).toEqual(new Set(['a value that is nested too deeply']))
  }

  const shared = { n: 1 }
  expect(carry([shared, shared])).toEqual({ sent: [shared, shared], reasons: [] })
})

test('whatever it is given, what it returns is unchanged by being sent again', () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
  })
  const property = fc.property(anything, (value) => {
    const { sent } = carry(value)
    expect(carry(sent).sent).toEqual(sent)
  })
  fc.assert(property, RUNS)
})

test('keys such as __proto__ are data like any other', () => {
  const source = '{"__proto__":{"admin":true},"constructor":"1","toJSON":"2"}'
  const { sent, reasons } = carry(JSON.parse(source))
  const read = fromWire(z.object({ id: z.bigint() }), sent)

  expect([JSON.stringify(read), reasons]).toEqual([source, []])
  expect(Object.getPrototypeOf(read)).toBe(Object.prototype)
  expect({}).not.toHaveProperty('admin')
})

test('reading adds no default, and leaves what it cannot convert for the schema to refuse', () => {
  const schema = z.object({ tags: z.array(z.string()).default([]), count: z.bigint() })
  for (const count of ['1.5', '', '0x10', 2 ** 53, '9'.repeat(101), true]) {
    expect(fromWire(schema, { count, extra: '1' })).toStrictEqual({ count, extra: '1' })
  }
})

test('a column that is undefined is left out, and one that is null is kept', () => {
  expect(mapValues({ a: undefined, b: null }, (value) => value)).toStrictEqual({ b: null })
})
