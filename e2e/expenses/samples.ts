import fc from 'fast-check'

const AWKWARD = ['', ' ', 'NULL', 'null', '"', '\\', '\\"', "'", '{a,b}', '}', ',', 'a\nb', '$1']
const text = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ unit: 'binary' }).filter((each) => !each.includes('\0')),
)
const int8 = fc.oneof(
  fc.constantFrom(5n, 2n ** 53n + 1n, 2n ** 63n - 1n, -(2n ** 63n)),
  fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
)
const moment = fc.oneof(
  fc.constantFrom(new Date('0001-01-01'), new Date('0099-12-31T23:59:59.999Z')),
  fc.date({ min: new Date('0001-01-01'), max: new Date('9999-12-31'), noInvalidDate: true }),
)
// JSON has no negative zero, and Playwright does not carry a key named __proto__.
const float = fc.double({ noNaN: true, noDefaultInfinity: true }).map((each) => each + 0)
const json = fc
  .oneof(text, fc.jsonValue({ maxDepth: 3 }))
  .map((each) => JSON.stringify(each))
  .filter((each) => !each.includes('__proto__'))
  .map((each) => JSON.parse(each))
const orNull = (arbitrary) => fc.option(arbitrary, { freq: 6 })

/** Each column's type in Postgres, and its values. */
const COLUMNS = {
  note: ['text', orNull(text)],
  paid: ['boolean', orNull(fc.boolean())],
  quantity: ['integer', orNull(fc.integer())],
  cents: ['bigint', orNull(int8)],
  amount: ['numeric', orNull(fc.stringMatching(/^-?[1-9]\d{0,30}(\.\d{1,30})?$/, { size: '+1' }))],
  rate: ['float8', orNull(float)],
  day: ['date', orNull(moment.map((each) => each.toISOString().slice(0, 10)))],
  paid_at: ['timestamptz', orNull(moment)],
  receipt: ['uuid', orNull(fc.uuid())],
  kind: ['test_expenses.kind', orNull(fc.constantFrom('food', 'travel', 'other'))],
  tags: ['text[]', fc.array(text, { maxLength: 5 })],
  splits: ['bigint[]', orNull(fc.array(orNull(int8), { maxLength: 4 }))],
  details: ['jsonb', orNull(json)],
}
const columns = Object.entries(COLUMNS)

export function sampleValues(count: number) {
  const row = fc.record(Object.fromEntries(columns.map(([name, [, values]]) => [name, values])), {
    noNullPrototype: true,
  })
  return fc.sample(row, { seed: Number(process.env.SEED ?? 1), numRuns: count })
}

/** Postgres's text for a row that it has stored. */
export async function storedText(sql, { id }) {
  const list = columns.map(([name]) => `${name}::text`)
  return (await sql(`SELECT ${list} FROM test_expenses.expenses WHERE id = $1`, id))[0]
}

/** Its text for the same values, given to it with none of the code under test in between. */
export async function directText(sql, row) {
  const list = columns.map(([name, [type]], index) => `$${index + 1}::${type}::text AS ${name}`)
  const given = {
    ...row,
    paid_at: row.paid_at?.toISOString(),
    details: row.details === null ? null : JSON.stringify(row.details),
  }
  return (await sql(`SELECT ${list}`, ...columns.map(([name]) => given[name])))[0]
}
