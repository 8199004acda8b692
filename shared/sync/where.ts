import { comparisonFault } from '@write-patterns/model/comparisons'
import pg from 'pg'
import { AS_TEXT, type TextRow } from './postgres.ts'
import { InvalidRequest, unquote, unsupported } from './request.ts'
import type { Table, TableColumn } from './table.ts'

export interface Filter {
  sql: string
  columns: TableColumn[]
  /** Set when the clause only compares text byte for byte, which needs no trip to Postgres. */
  passes?: ((row: TextRow) => boolean) | undefined
}

const KEYWORDS: Set<string> = new Set([
  'and',
  'or',
  'not',
  'in',
  'is',
  'null',
  'like',
  'true',
  'false',
])
const SYMBOLS: Set<string> = new Set(['=', '<>', '!=', '<', '<=', '>', '>=', '(', ')', ','])
const NUMBER: RegExp = /^-?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i
const NAME: RegExp = /^(".+"|[\p{L}_].*)$/su
const TOKEN: RegExp =
  /'(?:[^']|'')*'|"(?:[^"]|"")+"|[\p{L}_][\p{L}\p{N}_$]*|\$\d+|-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?\w*|[<>=!]+|::\s*text(?![\p{L}\p{N}_$])|\S/giu
const TO_TEXT: RegExp = /^::\s*text$/i
const COMPARABLE: RegExp =
  /^(bool|int[248]|float[48]|numeric|text|varchar|bpchar|uuid|date|time|timestamp(tz)?|interval)$/
const MOVING_TIME: RegExp = /'\s*(now|today|tomorrow|yesterday)\b/i

/**
 * Rebuilds a where clause from allowed tokens, so that it can call nothing and read nothing else.
 * Postgres then evaluates it. Electric does that itself, so a clause on which they differ is refused.
 */
export function parseWhere(table: Table, where: string, params: Record<string, string>): Filter {
  const tokens = where.match(TOKEN) ?? []
  const columns = new Set<TableColumn>()
  const texts: string[] = []
  let depth = 0

  function literal(text: string): string {
    texts.push(text)
    return pg.escapeLiteral(text)
  }

  function columnOf(token: string): TableColumn | undefined {
    return table.columns.find(({ name }) => name === unquote(token))
  }

  const parts = tokens.map((token, index): string => {
    depth += Number(token === '(') - Number(token === ')')
    if (depth < 0) throw new InvalidRequest('where', 'has unbalanced parentheses')
    if (SYMBOLS.has(token) || KEYWORDS.has(token.toLowerCase()) || NUMBER.test(token)) return token
    if (/^'.*'$/s.test(token)) return literal(token.slice(1, -1).replaceAll("''", "'"))
    if (/^\$\d/.test(token)) {
      const value = params[token.slice(1)]
      if (value === undefined) throw new InvalidRequest('params', `has no value for ${token}`)
      return literal(value)
    }

    if (TO_TEXT.test(token)) {
      const operand = columnOf(tokens[index - 1] ?? '')
      if (operand?.kind === 'e' && operand.dims === 0) return '::text'
      throw unsupported('where', 'A cast of anything but an enum column')
    }

    const isName = NAME.test(token) && tokens[index + 1] !== '('
    const column = isName && columnOf(token)
    if (!column) throw unsupported('where', `${token} is no column here, and as syntax it`)
    assertComparable(column, tokens[index + 1] ?? '')
    columns.add(column)
    return `r.${pg.escapeIdentifier(column.name)}`
  })

  const sql = `(${parts.join(' ')})`
  if (MOVING_TIME.test(sql) && [...columns].some(({ type }) => /^(date|time)/.test(type))) {
    throw unsupported('where', 'A time that moves')
  }
  const fault = comparisonFault(
    where,
    (number) => params[number],
    new Map([...columns].map((column) => [column.name, column])),
  )
  if (fault) throw new InvalidRequest('where', fault)

  const [column] = columns
  const isEquality = tokens.length === 3 && tokens[1] === '=' && texts.length === 1
  // Under any other collation, or for any other type, different bytes can be equal.
  const isExact = isEquality && column?.sqlType === 'text COLLATE "default"'
  const passes = isExact ? (row: TextRow): boolean => row[column.name] === texts[0] : undefined
  return { sql, columns: [...columns], passes }
}

/** Postgres could compare any type, but what runs here must also run on Electric. */
function assertComparable({ name, type, kind }: TableColumn, next: string): void {
  if (kind === 'b' && COMPARABLE.test(type)) return
  if (next.toLowerCase() === 'is' || (kind === 'e' && TO_TEXT.test(next))) return
  const cure = kind === 'e' ? `: write ${name}::text` : ''
  throw new InvalidRequest('where', `Electric cannot compare ${name}, of type ${type}${cure}`)
}

/** For each filter, the rows that pass it. */
export async function applyFilters(
  pool: pg.Pool,
  filters: Filter[],
  rows: TextRow[],
): Promise<Map<Filter, Set<TextRow>>> {
  const passing = await askPostgres(
    pool,
    filters.filter(({ passes }) => !passes),
    rows,
  )
  for (const filter of filters) {
    if (filter.passes) passing.set(filter, new Set(rows.filter(filter.passes)))
  }
  return passing
}

/** One query serves all of a table's shapes. */
async function askPostgres(
  pool: pg.Pool,
  filters: Filter[],
  rows: TextRow[],
): Promise<Map<Filter, Set<TextRow>>> {
  if (filters.length === 0) return new Map()

  const columns = [...new Map(filters.flatMap((f) => f.columns.map((c) => [c.name, c]))).values()]
  const typed = columns.map(
    ({ name, sqlType }, i) => `(given.cells ->> ${i})::${sqlType} AS ${pg.escapeIdentifier(name)}`,
  )
  const result = await pool.query<[row: string, filter: string]>({
    text: `
      SELECT given.n, unnest(array_positions(ARRAY[${filters.map(({ sql }) => sql)}]::bool[], true))
      FROM json_array_elements($1) WITH ORDINALITY AS given (cells, n), LATERAL (SELECT ${typed}) r`,
    values: [JSON.stringify(rows.map((row) => columns.map(({ name }) => row[name])))],
    rowMode: 'array',
    types: AS_TEXT,
  })
  const passing = filters.map((filter) => [filter, new Set<TextRow>()] as const)
  for (const [row, filter] of result.rows) {
    passing[Number(filter) - 1]?.[1].add(rows[Number(row) - 1] as TextRow)
  }
  return new Map(passing)
}
