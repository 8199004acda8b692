// Postgres picks a shape's first rows, but Electric picks the later ones, by rules of its own.
// Where the two differ, a reader gets rows that are not theirs, or misses some, with no error.

export interface ColumnType {
  /** `pg_type.typname` */
  type: string
  /** `pg_type.typtype`: `e` is an enum, and `d` a domain. */
  kind: string
  typeMod: number
  /** False under a collation that takes different texts to be equal. */
  isExact: boolean
  /** True under a collation that sorts texts by their bytes, as Electric does. */
  isBytewise: boolean
}
export type ColumnTypes = Map<string, ColumnType>

/** SQL for `isBytewise`, of the `pg_attribute` row `a`. Postgres 15 and 17 each moved a database's locale. */
export const IS_BYTEWISE: string = `EXISTS (
  SELECT FROM pg_collation co, pg_database db, to_jsonb(db) fields
  WHERE co.oid = a.attcollation AND datname = current_database()
    AND CASE WHEN collname <> 'default' THEN collname::text
      ELSE coalesce(fields ->> 'datlocale', fields ->> 'daticulocale', fields ->> 'datcollate')
    END ~* '^(C|POSIX|C[.]utf-?8|ucs_basic|pg_c_utf8)$')`

interface Comparison {
  operator: string
  /** As written: literals, and parameters such as `$1`. */
  operands: string[]
}

interface ColumnComparison extends Comparison {
  name: string
  column: ColumnType
}

const TOKEN: RegExp =
  /--.*|\/\*[\s\S]*?\*\/|'(?:[^']|'')*'|"(?:[^"]|"")+"|::\s*\w+|[\p{L}_][\p{L}\p{N}_$]*|\$\d+|-?[\d.]+(?:e[+-]?\d+)?|[<>=!~*@]+|\S/giu
/** What changes neither the operator's kind nor its operands. */
const NOISE: RegExp = /^(--|\/\*|[()[\]]$|(not|distinct|from|any|all|array|symmetric)$)/i
const OPERAND: RegExp = /^('|\$\d|-?[\d.])/
const EQUALITY: RegExp = /^(=|<>|!=|in|is)$/i
const ORDERING: RegExp = /^([<>]=?|between)$/i
const PATTERN: RegExp = /^(i?like|!?~~\*?)$/i
const NEGATED_PATTERN: RegExp = /(^| )(not (\( )*(\S+ )?i?like|!~~\*?) /i
const CASE_CHANGE: RegExp = /^(lower|upper)$/i
const NEVER: RegExp = /^(name|_float4|_?interval|_numeric|_bpchar|_time|_timestamp(tz)?)$/
const TEXT: RegExp = /^(text|varchar|bpchar)$/
/** Electric holds these as floats, which tell this many digits apart. */
const MOST_DIGITS = { numeric: 15, float4: 6 } as const
/** A cast of these keeps the value, so it is the new type's rules that count. */
const CASTS_EXACTLY: RegExp = /^(text|varchar|uuid|int[248]|timestamp)$/

const DAY: string = String.raw`\d{4}-\d\d-\d\d`
const CLOCK: string = String.raw`([01]\d|2[0-3]):\d\d:[0-5]\d(\.\d{1,6})?`
const ZONE: string = String.raw`(Z|[+-]\d\d(:?\d\d)?)`
const WHOLE: [RegExp, string] = [/^[+-]?\d+$/, '42']
const FLOAT: [RegExp, string] = [/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i, '0.5']
/** How Electric wants a value of each type written, and an example. */
const SPELLINGS: Record<string, [RegExp, string]> = {
  bool: [/^(t|true|f|false)$/, 'true'],
  int2: WHOLE,
  int4: WHOLE,
  int8: WHOLE,
  float4: FLOAT,
  float8: FLOAT,
  numeric: [/^(?!-[0.]+$)-?\d+(\.\d+)?$/, '0.5'],
  uuid: [/^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/i, '123e4567-e89b-42d3-a456-426614174000'],
  date: [new RegExp(`^${DAY}$`), '2030-01-31'],
  time: [new RegExp(`^${CLOCK}$`), '10:00:00'],
  timestamp: [new RegExp(`^${DAY}[T ]${CLOCK}${ZONE}?$`), '2030-01-31T10:00:00'],
  timestamptz: [new RegExp(`^${DAY}[T ]${CLOCK}${ZONE}$`), '2030-01-31T10:00:00Z'],
}

/** The same value, spelled so that Electric finds it equal to the column's own text. */
export function asStored(value: string, { type, typeMod }: ColumnType): string {
  if (type.startsWith('time')) return value.replace(/\.0+(?!\d)|(\.\d*[1-9])0+(?!\d)/, '$1')
  if (type !== 'bpchar') return value
  let length = value.length
  while (value[length - 1] === ' ') length--
  const bare = value.slice(0, length)
  return bare + ' '.repeat(Math.max(0, typeMod - 4 - [...bare].length))
}

/** Says why Electric would refuse this clause, or judge a row otherwise than Postgres does. */
export function comparisonFault(
  where: string,
  param: (number: number) => string | undefined,
  types: ColumnTypes,
): string | undefined {
  const words = (where.match(TOKEN) ?? []).map((token) => (/^['"]/.test(token) ? '_' : token))
  if (NEGATED_PATTERN.test(words.join(' ')))
    return 'Electric lets a text with a line break through NOT LIKE. Filter on a boolean column that holds the answer.'

  const paramTypes = new Map<string, string>()
  for (const { name, column, ...comparison } of comparisonsIn(where, types)) {
    const { operator, operands } = comparison
    const isOrdering = ORDERING.test(operator)
    const values = operands
      .map((operand) =>
        operand.startsWith('$') ? (param(Number(operand.slice(1))) ?? '') : unquote(operand),
      )
      .flatMap((value) => (column.type in SPELLINGS ? elementsOf(value) : value))
    const cure =
      typeCure(column, isOrdering) ??
      values.map((value) => valueCure(column, value, isOrdering)).find(Boolean) ??
      formCure(column, comparison)
    if (cure)
      return `Electric cannot compare ${name}, of type ${column.type}, as Postgres does. ${cure}`

    const type = isText(column) ? 'text' : column.type
    for (const operand of operands.filter((each) => each.startsWith('$'))) {
      if ((paramTypes.get(operand) ?? type) !== type)
        return `Electric cannot read ${operand} as two types. Give each column a parameter of its own.`
      paramTypes.set(operand, type)
    }
  }
  return undefined
}

/** Names the unusual rows, if any, that Electric misjudges under a clause that is otherwise right. */
export function comparisonDoubt(where: string, types: ColumnTypes): string | undefined {
  const tokens = where.match(TOKEN) ?? []
  if (tokens.some((token) => PATTERN.test(token)))
    return 'Under LIKE, Electric can misjudge a text with a line break or with letters beyond ASCII.'
  if (tokens.some((token, index) => CASE_CHANGE.test(token) && tokens[index + 1] === '('))
    return 'Under lower or upper, Electric can misjudge a text with letters beyond ASCII.'
  const fine = comparisonsIn(where, types).find(({ column }) => isFinerThanFloat(column))
  return (
    fine && `Electric can misjudge a row whose ${fine.name} has over ${MOST_DIGITS.numeric} digits.`
  )
}

function comparisonsIn(where: string, types: ColumnTypes): ColumnComparison[] {
  const tokens: string[] = []
  const casts = new Map<number, string>()
  for (const token of where.match(TOKEN) ?? []) {
    if (token.startsWith('::')) casts.set(tokens.length - 1, token.slice(2).trim().toLowerCase())
    else if (!NOISE.test(token)) tokens.push(token)
  }

  return tokens.flatMap((token, index) => {
    const name = token.startsWith('"') ? unquote(token) : token.toLowerCase()
    const column = types.get(name)
    if (!column || /^is null$/i.test(tokens.slice(index + 1, index + 3).join(' '))) return []
    const type = (CASTS_EXACTLY.test(column.type) && casts.get(index)) || column.type
    return { name, column: { ...column, type }, ...comparisonAt(tokens, index) }
  })
}

/** `= ANY ($1)` takes an array, such as `{1,2}`. */
function elementsOf(value: string): string[] {
  if (!/^\{.*\}$/s.test(value)) return [value]
  return (value.match(/[^{},"]+/g) ?? []).map((element) => element.trim()).filter(Boolean)
}

function isFinerThanFloat({ type, typeMod }: ColumnType): boolean {
  const [precision, scale] = [(typeMod - 4) >> 16, (typeMod - 4) & 0xffff]
  return type === 'numeric' && (typeMod < 0 || (precision > MOST_DIGITS.numeric && scale > 0))
}

function comparisonAt(tokens: string[], index: number): Comparison {
  const isOperator = (token = ''): boolean => EQUALITY.test(token) || ORDERING.test(token)
  const step = isOperator(tokens[index + 1]) ? 1 : -1
  const operator = tokens[index + step] ?? ''
  const separator = /^between$/i.test(operator) ? 'and' : ','
  const operands: string[] = []
  for (let at = index + 2 * step; isOperator(operator); at += 2 * step) {
    const token = tokens[at] ?? ''
    if (OPERAND.test(token)) operands.push(token)
    if (tokens[at + step]?.toLowerCase() !== separator) break
    if (separator === 'and' && at > index + 2) break
  }
  return { operator, operands }
}

function typeCure(column: ColumnType, isOrdering: boolean): string | undefined {
  const { type, typeMod, isExact } = column
  if (NEVER.test(type) || (type === 'bpchar' && typeMod < 0))
    return 'Use text, uuid, an integer or an enum.'
  if (!isExact) return 'Give it a deterministic collation.'
  if (!isOrdering) return undefined
  if (type === 'text' || type === 'varchar')
    return column.isBytewise ? undefined : 'Use =, <> or IN, or give it the collation "C".'
  return isText(column) || type === 'bool' ? 'Use =, <> or IN.' : undefined
}

function valueCure(column: ColumnType, value: string, isOrdering: boolean): string | undefined {
  const [spelling, example] = SPELLINGS[column.type] ?? []
  if (spelling && !spelling.test(value)) return `Write the value like ${example}.`
  const most = (MOST_DIGITS as Record<string, number>)[column.type] ?? Infinity
  if (value.replace(/\D/g, '').length > most)
    return `Use bigint or text for values of over ${most} digits.`
  if (isOrdering || asStored(value, column) === value) return undefined
  return column.type === 'bpchar'
    ? "Pad the value with spaces to the column's length."
    : 'Leave out the zeros that end a fraction of a second.'
}

function formCure({ type }: ColumnType, { operator, operands }: Comparison): string | undefined {
  if (/^(date|time)/.test(type) && /^(<>|!=)$/.test(operator)) return 'Write NOT (a = b).'
  if (type === 'bpchar' && operands.length === 0) return 'Compare it with a value.'
  // It never finds an integer equal to a float, and fails on one that needs over 32 bits.
  const wantsFloat = /^(numeric|float[48])$/.test(type) && !ORDERING.test(operator)
  const integers = operands.filter((operand) => /^-?\d+$/.test(operand))
  const isMisread = integers.some((text) => wantsFloat || Math.abs(Number(text)) >= 2 ** 31)
  // Postgres widens a real to compare it with a bare 0.1, which it then does not equal.
  const bare = operands.map(Number).filter(Number.isFinite)
  const isWidened = type === 'float4' && bare.some((number) => Math.fround(number) !== number)
  return isMisread || isWidened ? 'Put the number in quotes, or in a parameter.' : undefined
}

function isText({ type, kind }: ColumnType): boolean {
  return TEXT.test(type) || kind === 'e'
}

function unquote(token: string): string {
  const [quote = ''] = /^['"]/.exec(token) ?? []
  return quote ? token.slice(1, -1).replaceAll(quote + quote, quote) : token
}
