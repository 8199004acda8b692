import type { Client } from '@write-patterns/client/client'
import { revive } from '@write-patterns/client/named'
import { lazy } from '@write-patterns/client/state/lazy'
import { createStore, type Store } from '@write-patterns/client/state/store'
import { type Handle, handlesOf } from '@write-patterns/client/writes/handles'
import { make, type Runnable } from '@write-patterns/client/writes/make'
import { isRejected, type TableWrite, type Transaction, toWire } from '@write-patterns/model'
import { v7 as uuid } from 'uuid'
import type { Live } from '../live/live.ts'
import { sql, toStatement } from '../sql.ts'
import type { Statement } from '../sync/host.ts'
import type { Remote } from '../tabs/protocol.ts'
import { tellHandles } from './handles.ts'
import type { Taken, TakenStorage } from './taken.ts'
import { toText } from './text.ts'

export interface Writing {
  /**
   * Runs SQL as one transaction, here and then on the server. It resolves, with the last statement's
   * rows, once the writes are stored and shown. It throws if they could not be.
   */
  transact(...statements: (Statement | string)[]): Promise<unknown[]>
  /**
   * The same for a caller that does not wait. `intent` says what the SQL is meant to do: it is pending
   * from this moment, and rejected if the SQL fails or its row has gone. With no SQL, it is the write.
   */
  attempt(intent: TableWrite[], statement?: Statement): void
  run(what: Runnable): Handle
  dismiss(transactionId: string): void
  /** Writes on their way into the database, which do not show yet, and those that it refused. */
  unstored: Store<Transaction[]>
  /** Stores what an earlier page, or a tab that has closed, took and could not. */
  resume(): void
}

export function createWriting(
  host: () => Remote,
  live: Live,
  storage: () => TakenStorage,
  client: Client,
  outbox: () => readonly Transaction[],
): Writing {
  const watchAnswers = lazy(() => tellHandles(host(), live, handlesOf(client)))
  const [unstored, publish] = createStore<Transaction[]>([])

  function setUnstored(id: string, transaction?: Transaction): void {
    const others = unstored.current().filter((each) => each.id !== id)
    publish(transaction ? [...others, transaction] : others)
  }

  /** The database runs each id once, so it does no harm if another tab stores it too. */
  async function store({ made, statements }: Taken): Promise<unknown[]> {
    setUnstored(made.id, made)
    const rows = await host()
      .transact(made.id, statements)
      .finally(() => storage().remove(made.id))
    await live.caughtUp()
    setUnstored(made.id)
    return rows
  }

  async function take(taken: Taken): Promise<unknown[]> {
    for (const [, params = []] of taken.statements) for (const param of params) refuseInexact(param)
    host()
    storage().save(taken)
    return store(taken)
  }

  /** In the outbox if it can be, so that a notice outlasts a reload. */
  function takeHidden(made: Transaction): void {
    const params = made.params === client.params() ? undefined : made.params
    const statements: Statement[] = [
      ['SELECT sync.log_hidden($1)', [JSON.stringify({ ...made, params })]],
    ]
    setUnstored(made.id, made)
    handlesOf(client).tell(made, isRejected(made))
    take({ made, statements }).catch((cause) => isRejected(made) || reject(made, cause))
  }

  function reject(made: Transaction, cause: Error): void {
    const error = { code: 'refused', message: `It was not saved. ${cause.message}` }
    takeHidden({ ...made, status: 'rejected', error })
  }

  /** For SQL that nothing describes. If it fails, its notice still has what was typed. */
  function unknown(statements: Statement[]): Transaction {
    const values = statements.flatMap(([, params = []]) => params)
    const typed = values.map((value) => toWire(value ?? null, () => {}))
    return { id: uuid(), writes: [], status: 'queued', params: client.params(), typed }
  }

  function statementsFor(made: Transaction, statement?: Statement): Statement[] {
    const { writes, call, field, isUntried } = made
    const named = call && !field ? revive(client.definitions, made) : undefined
    const given = named?.definition.local?.(named.args) ?? statement ?? []
    const own = (typeof given[0] === 'string' ? [given] : given) as Statement[]
    const notes = JSON.stringify({ call, field, isUntried })
    return [
      ...(isUntried ? [sql`SELECT sync.start_untried(${notes}, ${toText(own)})`] : []),
      ...own,
      sql`SELECT sync.log_writes(${JSON.stringify(writes)}, ${!!statement})`,
    ]
  }

  async function submit(made: Transaction, statement?: Statement): Promise<void> {
    if (made.status === 'accepted') return
    if (isRejected(made) || made.params !== client.params()) return takeHidden(made)
    try {
      await take({ made, statements: statementsFor(made, statement) })
    } catch (cause) {
      reject(made, cause as Error)
    }
  }

  return {
    unstored,
    resume() {
      const known = new Set(unstored.current().map(({ id }) => id))
      for (const taken of storage().load()) {
        const { made } = taken
        // SQL that was meant for other rows waits until those are open.
        if (known.has(made.id) || made.params !== client.params()) continue
        store(taken).catch((cause) => isRejected(made) || reject(made, cause))
      }
    },
    transact(...given) {
      const statements = given.map(toStatement)
      const made = unknown(statements)
      return take({ made, statements }).finally(() => setUnstored(made.id))
    },
    attempt(intent, statement) {
      const isBare = statement && intent.length === 0
      void submit(isBare ? unknown([statement]) : make(client, intent, outbox()), statement)
    },
    run(what) {
      const made = make(client, what, outbox())
      const handle = handlesOf(client).open(made)
      watchAnswers()
      void submit(made)
      return handle
    },
    dismiss(id) {
      setUnstored(id)
      host()
        .query('SELECT sync.dismiss($1)', [id])
        .catch(() => {})
    },
  }
}

/** On its way into PGlite, half of a surrogate pair would quietly become U+FFFD. */
function refuseInexact(param: unknown): void {
  toWire(param ?? null, (reason) => {
    throw new Error(`A column cannot hold ${reason}.`)
  })
}
