import type { Entry } from './entries.ts'
import type { TextRow } from './postgres.ts'
import type { Commit, RowChange } from './replication.ts'

/** What of a table a shape shows. */
export interface View {
  relation: [schema: string, table: string]
  key: string[]
  columns: string[]
  replica: 'default' | 'full'
}

interface Message {
  key: string
  value: TextRow
  old_value?: TextRow
  headers: {
    operation: string
    op_position: number
    key_change_to?: string
    key_change_from?: string
  }
}

const FRAGMENT_CHANGES: number = 100

export function snapshotMessage(view: View, row: TextRow): string {
  const headers = { operation: 'insert', relation: view.relation }
  return JSON.stringify({ key: keyOf(view, row), value: row, headers })
}

export function upToDate(lsn: bigint): string {
  return JSON.stringify({ headers: { control: 'up-to-date', global_last_seen_lsn: `${lsn}` } })
}

/** `passes` says whether a row is inside the shape's where clause. */
export function commitEntries(
  view: View,
  { xid, lsn, tables }: Commit,
  changes: RowChange[],
  passes: (row: TextRow) => boolean,
): Entry[] {
  const inside = (row?: TextRow): TextRow | undefined => (row && passes(row) ? row : undefined)
  const messages = changes.flatMap((change) =>
    changeMessages(view, change.position, inside(change.old), inside(change.new)),
  )
  // Electric takes a transaction in fragments, and marks `last` only within the final one.
  const count = [...tables.values()].reduce((sum, some) => sum + (some?.length ?? 0), 0)
  const finalFragment = 2 * (count - (count % FRAGMENT_CHANGES))
  return messages.map((message, index) => {
    const isFinal = message.headers.op_position >= finalFragment
    const last = (isFinal && index === messages.length - 1) || undefined
    const headers = {
      ...message.headers,
      relation: view.relation,
      lsn: `${lsn}`,
      txids: [xid],
      last,
    }
    return { lsn, position: headers.op_position, json: JSON.stringify({ ...message, headers }) }
  })
}

function changeMessages(view: View, position: number, old?: TextRow, row?: TextRow): Message[] {
  const isFull = view.replica === 'full'
  const message = (operation: string, source: TextRow, columns: string[]): Message => ({
    key: keyOf(view, source),
    value: pick(source, isFull ? view.columns : columns),
    headers: { operation, op_position: position },
  })
  const inserted = row && message('insert', row, view.columns)
  const deleted = old && message('delete', old, view.key)
  if (!inserted || !deleted) return [inserted ?? deleted ?? []].flat()

  if (inserted.key !== deleted.key) {
    deleted.headers.key_change_to = inserted.key
    inserted.headers.key_change_from = deleted.key
    inserted.headers.op_position++
    return [deleted, inserted]
  }

  const changed = view.columns.filter((name) => old[name] !== row[name])
  if (changed.length === 0) return []
  const updated = message('update', row, [...view.key, ...changed])
  return [isFull ? { ...updated, old_value: pick(old, changed) } : updated]
}

function keyOf({ relation, key }: View, row: TextRow): string {
  const parts = key.map((name) =>
    row[name] === null ? '_' : `"${row[name]?.replaceAll('/', '//')}"`,
  )
  return [`"${relation[0]}"."${relation[1]}"`, ...parts].join('/')
}

function pick(row: TextRow, columns: string[]): TextRow {
  return Object.fromEntries(columns.map((name) => [name, row[name] ?? null]))
}
