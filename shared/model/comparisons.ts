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
}
export type ColumnTypes = Map<string, ColumnType>

interface Comparison {
  operator: string
  /** As written: literals, and parameters such as `$1`. */
  operands: string[]
}

const TOKEN: RegExp =
  /--.*|\/\*[\s\S]*?\*\/|'(?:[^']|'')*'|"(?:[^"]|"")+"|::\s*\w+|[\p{L}_][\p{L}\p{N}_$]*|\$\d+|-?[\d.]+(?:e[+-]?\d+)?|[<>=!~*@]+|\S/giu
/** What changes neither the operator's kind nor its operands. */
const NOISE: RegExp = /^(--|\/\*|::|[()[\]]$|(not|distinct|from|any|all|array|symmetric)$)/i
const OPERAND: RegExp = /^('|\$\d|-?[\d.])/
const EQUALITY: RegExp = /^(=|<>|!=|in|is)$/i
const ORDERING: RegExp = /^([<>]=?|between)$/i
const PATTERN: RegExp = /^(i?like|!?~~\*?)$/i
const CASE_CHANGE: RegExp = /^(lower|upper)$/i
const NEVER: RegExp = /^(name|_?float4|_?interval|_numeric|_bpchar|_time|_timestamp(tz)?)$/
const TEXT: RegExp = /^(text|varchar|bpchar)$/
/** Electric holds a numeric as a float, which tells this many digits apart. */
const MOST_DIGITS: number = 15

const DAY: string = String.raw`\d{4}-\d\d-\d\d`
const CLOCK: string = String.raw`([01]\d|2[0-3]):\d\d:[0-5]\d(\.\d{1,6})?`
const ZONE: string = String.raw`(Z|[+-]\d\d(:\d\d)?)`
const WHOLE: [RegExp, string] = [/^[+-]?\d+$/, '42']
/** How Electric wants a value of each type written, and an example. */
const SPELLINGS: Record<string, [RegExp, string]> = {
  bool: [/^(t|true|f|false)$/, 'true'],
  int2: WHOLE,
  int4: WHOLE,
  int8: WHOLE,
  float8: [/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i, '0.5'],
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
  const tokens = (where.match(TOKEN) ?? []).filter((token) => !NOISE.test(token))
  if (tokens.some((token) => PATTERN.test(token)))
    return 'Electric matches LIKE otherwise than Postgres. Filter on a boolean column that holds the answer.'
  if (tokens.some((token) => CASE_CHANGE.test(token) && !types.has(token)))
    return 'Electric changes case otherwise than Postgres. Filter on a column that holds the result.'

  const paramTypes = new Map<string, string>()
  for (const [index, token] of tokens.entries()) {
    const name = token.startsWith('"') ? unquote(token) : token.toLowerCase()
    const column = types.get(name)
    if (!column || /^is null$/i.test(tokens.slice(index + 1, index + 3).join(' '))) continue
    const comparison = comparisonAt(tokens, index)
    const { operator, operands } = comparison
    const isOrdering = ORDERING.test(operator)
    const values = operands.map((operand) =>
      operand.startsWith('$') ? (param(Number(operand.slice(1))) ?? '') : unquote(operand),
    )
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
  if (isOrdering && (isText(column) || type === 'bool')) return 'Use =, <> or IN.'
  if (type !== 'numeric') return undefined
  const [precision, scale] = [(typeMod - 4) >> 16, (typeMod - 4) & 0xffff]
  const isTooFine = typeMod < 0 || (precision > MOST_DIGITS && scale > 0)
  return isTooFine ? `Use bigint, or a numeric of at most ${MOST_DIGITS} digits.` : undefined
}

function valueCure(column: ColumnType, value: string, isOrdering: boolean): string | undefined {
  const [spelling, example] = SPELLINGS[column.type] ?? []
  if (spelling && !spelling.test(value)) return `Write the value like ${example}.`
  if (column.type === 'numeric' && value.replace(/\D/g, '').length > MOST_DIGITS)
    return `Use bigint or text for values of over ${MOST_DIGITS} digits.`
  if (isOrdering || asStored(value, column) === value) return undefined
  return column.type === 'bpchar'
    ? "Pad the value with spaces to the column's length."
    : 'Leave out the zeros that end a fraction of a second.'
}

function formCure({ type }: ColumnType, { operator, operands }: Comparison): string | undefined {
  if (/^(date|time)/.test(type) && /^(<>|!=)$/.test(operator)) return 'Write NOT (a = b).'
  if (type === 'bpchar' && operands.length === 0) return 'Compare it with a value.'
  // It never finds an integer equal to a float, and fails on one that needs over 32 bits.
  const wantsFloat = /^(numeric|float8)$/.test(type) && !ORDERING.test(operator)
  const integers = operands.filter((operand) => /^-?\d+$/.test(operand))
  const isMisread = integers.some((text) => wantsFloat || Math.abs(Number(text)) >= 2 ** 31)
  return isMisread ? 'Put the number in quotes, or in a parameter.' : undefined
}

function isText({ type, kind }: ColumnType): boolean {
  return TEXT.test(type) || kind === 'e'
}

function unquote(token: string): string {
  const [quote = ''] = /^['"]/.exec(token) ?? []
  return quote ? token.slice(1, -1).replaceAll(quote + quote, quote) : token
}
