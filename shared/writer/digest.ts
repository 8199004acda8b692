import { createHash } from 'node:crypto'
import { MAX_DEPTH } from '@write-patterns/model/values'
import { Rejected } from './errors.ts'
import type { ParsedTransaction, UncheckedWrite } from './formats.ts'
import { asInPath, isSameKey } from './keys.ts'
import { nameNow, type Renamed, withNamesNow } from './renamed.ts'
import { type Target, toJson } from './statements.ts'

type Keyed = Pick<Target, 'key'> & { name: string; renamed?: Renamed }

/**
 * The same for the same writes, in any format. It reads them as they were sent, because a schema's
 * defaults and rules can change between a write and its repeat.
 */
export function digestOf(tables: Keyed[], writes: ParsedTransaction['writes']): string {
  const content =
    writes instanceof Rejected ? null : writes.map((write) => essenceOf(tables, write))
  return createHash('sha256').update(toJson(content)).digest('base64url')
}

function essenceOf(tables: Keyed[], write: UncheckedWrite): unknown {
  const { table, operation, value, original = value } = write
  const { key: keyColumns = [], renamed } = tables.find(({ name }) => name === table) ?? {}
  // The key goes by position, so it must be found under an old name too. No other name is changed.
  const row = withNamesNow(original, renamed)
  const key = keyColumns
    .map((column) => row[column])
    .map((part) => (typeof part === 'object' ? sorted(part) : asInPath(part)))
  if (operation === 'delete') return [table, operation, key]

  const changes = Object.entries(value).filter(([sent, given]) => {
    const column = nameNow(sent, renamed)
    return !keyColumns.includes(column) || !isSameKey(given, row[column])
  })
  return [table, operation, key, sorted(Object.fromEntries(changes))]
}

function sorted(value: unknown, depth = 0): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value
  // Such a write is rejected anyway, and must not overflow the stack first.
  if (depth > MAX_DEPTH + 1) return null
  if (Array.isArray(value)) return value.map((item) => sorted(item, depth + 1))

  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))
  return Object.fromEntries(entries.map(([name, item]) => [name, sorted(item, depth + 1)]))
}
