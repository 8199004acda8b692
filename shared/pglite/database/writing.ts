import type { Connection } from '@write-patterns/client/http/connection'
import { createStore, type Store } from '@write-patterns/client/state/store'
import { newTransaction } from '@write-patterns/client/writes/transaction'
import type { TableWrite, Transaction } from '@write-patterns/model/transaction'
import { toWire } from '@write-patterns/model/values'
import { isRejected } from '@write-patterns/model/write'
import { v7 as uuid } from 'uuid'
import type { Live } from '../live/live.ts'
import { toStatement } from '../sql.ts'
import type { Statement } from '../sync/host.ts'
import type { Remote } from '../tabs/protocol.ts'
import type { Taken, TakenStorage } from './taken.ts'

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
  client: Pick<Connection, 'params'>,
): Writing {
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
      const made =
        statement && intent.length === 0 ? unknown([statement]) : newTransaction(intent, client)
      if (made.status === 'accepted') return
      if (isRejected(made) || made.params !== client.params()) return takeHidden(made)

      const logged: Statement = [
        'SELECT sync.log_writes($1, $2)',
        [JSON.stringify(made.writes), !!statement],
      ]
      take({ made, statements: statement ? [statement, logged] : [logged] }).catch((cause) =>
        reject(made, cause),
      )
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
