import { BY_ID, isRejected, type Transaction } from '@write-patterns/model'
import type { Client } from '../client.ts'
import { revive } from '../named.ts'
import type { Shapes } from '../read/synced.ts'
import { syncedOf } from '../read/use-synced.ts'
import { attempt } from '../state/attempt.ts'
import { cached } from '../state/lazy.ts'
import { type MadeWrite, type RowReader, readerOf, type Table, writesTo } from '../table.ts'
import { make, type Runnable, refuse } from './make.ts'
import { foldInto } from './overlay.ts'
import { newTransaction } from './transaction.ts'

/** The transaction for `what`, to go behind `all` in an outbox. It never throws. */
export function prepare(client: Client, what: Runnable, all: readonly Transaction[]): Transaction {
  const pending = all.filter((each) => !isRejected(each))
  const made = make(client, what, pending)
  const view = viewOf(client, pending)
  try {
    return made.call && !isRejected(made) ? withPrediction(client, made, view.rows) : made
  } catch (error) {
    // Rows that have yet to load are no reason to refuse it.
    return view.isPartial ? made : refuse(made, error)
  }
}

/** What the last predictions rested on, so that a write behind a thousand others costs only its own. */
const basis: WeakMap<Client, { shapes: Shapes; pending: Transaction[] }> = new WeakMap()

// Predicts the untried named writes afresh. One that has been tried is left alone: the rows may
// already hold it, and "take one" would then take two.
export function predict<T extends Transaction>(client: Client, pending: readonly T[]): T[] {
  const [shapes, last] = [client.shapes.current(), basis.get(client)]
  const done: T[] = []
  const view = viewOf(client, done)
  let isStale = last?.shapes !== shapes

  for (const [index, each] of pending.entries()) {
    isStale ||= last?.pending[index]?.writes !== each.writes
    const isDue = isStale && each.call && each.isUntried && each.params === client.params()
    const fresh = isDue && attempt(() => withPrediction(client, each, view.rows))
    const isSame =
      !fresh || view.isPartial || JSON.stringify(fresh.writes) === JSON.stringify(each.writes)
    done.push(isSame ? each : fresh)
  }
  basis.set(client, { shapes, pending: done })
  return done
}

function withPrediction<T extends Transaction>(client: Client, named: T, rows: RowReader): T {
  if (named.field) return named
  const { definition, args } = revive(client.definitions, named)
  // Below zero, where no server counts, and the same each time, so that React keeps the row.
  let next = -1e9 - Number.parseInt(named.id.slice(-7), 16)
  function withKey({ schema, key = BY_ID, value, ...write }: MadeWrite): MadeWrite {
    const whole = { ...value }
    for (const column of schema ? key : [])
      whole[column] ??= schema?.shape[column].safeParse(--next).data ?? `${next}`
    return { ...write, key, value: whole }
  }
  const predicted = definition.optimistic?.(args, rows) ?? []
  return { ...named, writes: newTransaction(predicted.map(withKey)).writes }
}

/** It `isPartial` once it has read a table that has not loaded. */
type View = { rows: RowReader; isPartial: boolean }

/** The synced rows with `pending` on top, which may grow. */
export function viewOf(client: Client, pending: Transaction[]): View {
  const tables = new Map<Table, { shown: Map<string, object>; folded: number }>()

  function rowsOf<T extends object>(table: Table<T>): Map<string, T> {
    const { rows, snapshot } = syncedOf(client.shapes.current(), table)
    if (!snapshot) queueMicrotask(() => client.follow(table))
    view.isPartial ||= !snapshot
    const own = cached(tables, table, () => ({ shown: new Map(rows), folded: 0 }))
    const writes = writesTo(table, pending.slice(own.folded), client)
    own.folded = pending.length
    return foldInto(own.shown as Map<string, T>, writes)
  }
  const view = { rows: readerOf(rowsOf, client.typesOf), isPartial: false }
  return view
}
