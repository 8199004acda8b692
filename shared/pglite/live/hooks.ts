import { WrongKey } from '@write-patterns/client/read/columns'
import { type Rows, readingTrouble } from '@write-patterns/client/read/use-synced'
import { useStuck } from '@write-patterns/client/send/use-stuck'
import { useStore } from '@write-patterns/client/state/store'
import { type Table, writesTo } from '@write-patterns/client/table'
import type { Writes } from '@write-patterns/client/writes'
import { noteTemporary } from '@write-patterns/client/writes/make'
import type { Answered, Transaction, Values } from '@write-patterns/model'
import { isRejected, isUnanswered } from '@write-patterns/model'
import { useMemo } from 'react'
import type * as z from 'zod'
import type { Database } from '../database/database.ts'
import { type Statement, toStatement, toText } from '../sql.ts'
import { outboxIn } from '../sync/replicate.ts'
import { vouch } from '../sync/settle.ts'
import type { Result } from './live.ts'
import { type Odd, UNREADABLE } from './watches.ts'

/** Any query's rows, read again after each change. `schema` parses a row, and gives it its type. */
export function useLiveQuery<T = Record<string, unknown>>(
  db: Database,
  statement: Statement | string,
  schema?: z.ZodType<T>,
): Rows<T> & Result<T> {
  const parse = (row: unknown): T => (schema ? schema.parse(row) : (row as T))
  const query = { statement: () => toStatement(statement), parse }
  // By its text, since each render makes an equal statement anew.
  return useWithState(db, useStore(useMemo(() => db.live.watch(query), [db, toText(statement)])))
}

/** A whole table. Only rows that have changed are read again, so it stays quick at any size. */
export function useTable<T extends object>(db: Database, table: Table<T>): Rows<T> & Result<T> {
  // A schema that is written in the component is a new one at each render, and would never load.
  const columns = Object.keys(table.schema.shape).join()
  const query = useMemo(() => db.live.rowsOf(table), [db, table.name, columns])
  const { rows, trouble, ...state } = useWithState(db, useStore(query), table.name)
  const odd = rows.filter((row): row is Odd => Array.isArray(row))
  const shown = (odd.length > 0 ? rows.filter((row) => !Array.isArray(row)) : rows) as Values[]
  const real = useStore(db.live.state).rows[0]?.tables[table.name]?.key ?? []
  const { key = real } = table
  const isWrong = real.some((column) => !key.includes(column))
  const wrongKey = isWrong ? new WrongKey(table.name, real, key).message : undefined
  const misfits = readingTrouble(undefined, odd.length, odd[0])

  // An input that is bound to a row needs its text in the same render, or the caret jumps.
  const edits = useStore(db.unstored).filter(({ writes }) => writes.length === 1)
  for (const { operation, value } of writesTo<object>(table, edits.filter(isUnanswered))) {
    const given = value as Values
    const isSame = (row: Values): boolean => key.every((name) => row[name] === given[name])
    const index = operation === 'update' ? shown.findIndex(isSame) : -1
    if (index >= 0) shown[index] = { ...shown[index], ...value }
  }
  return { ...state, trouble: trouble ?? wrongKey ?? misfits, rows: shown as T[] }
}

/** Adds how sync is going, for one table or for all. */
function useWithState<T>(db: Database, result: Result<T>, table?: string): Rows<T> & Result<T> {
  const [state] = useStore(db.live.state).rows
  const isMine = ([name]: [string, unknown]): boolean => name === (table ?? name)
  const tables = Object.entries(state?.tables ?? {}).filter(isMine)
  const loadings = Object.entries(useStore(db.live.loadings)).filter(isMine)
  const troubles = tables.map(([, t]) => readingTrouble(t.trouble, t.oddCount, t.firstOdd))
  const [, loading] = loadings.find(([name, now]) => now && !state?.tables[name]?.loaded) ?? []
  const isRead = result.ready && !!state
  return {
    ready: isRead && tables.every(([, { ready }]) => ready),
    loaded: isRead && !result.error && tables.every(([, { loaded }]) => loaded),
    loading: loading ?? undefined,
    trouble: troubles.find(Boolean),
    error: result.error,
    rows: [...result.rows],
  }
}

/** How the writes are doing, in the form that every pattern gives. */
export function useOutbox(db: Database): Writes {
  const outbox = useStore(db.live.outbox)
  const [state] = useStore(db.live.state).rows
  const unstored = useStore(db.unstored)
  const problem = useStore(db.problem)

  const stored = [...outbox.rows]
    .sort((a, b) => a.seq - b.seq)
    .map(({ seq, ...transaction }): Transaction => {
      const isSending = isUnanswered(transaction) && seq <= (state?.sending_through ?? 0)
      return isSending ? { ...transaction, status: 'sending' } : transaction
    })
  // In the order made: a key's write can be on its way in when the next has already replaced it.
  const arriving = new Map(unstored.map((each) => [each.id, each]))
  for (const each of stored) if (arriving.has(each.id)) arriving.set(each.id, each)
  const all = [...stored.filter(({ id }) => !arriving.has(id)), ...arriving.values()]
  const pending = all.filter((transaction) => !isRejected(transaction))
  noteTemporary(pending)
  const record = (answers: Answered[]): unknown => outboxIn(db.open()).record(answers)
  const release = (ids: string[]): void => vouch(db.open(), ids)

  return {
    pending,
    stuck: useStuck(db.client, pending, state?.sending, record, release),
    rejected: all.filter(isRejected),
    problem: problem ?? (outbox.error && UNREADABLE),
    transact: (writes) => db.attempt(writes),
    run: db.run,
    dismiss: db.dismiss,
  }
}
