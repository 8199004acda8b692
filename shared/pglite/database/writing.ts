import { createStore, type Store } from '@write-patterns/client/state/store'
import { newTransaction } from '@write-patterns/client/writes/transaction'
import type { TableWrite, Transaction } from '@write-patterns/model/transaction'
import { toWire } from '@write-patterns/model/values'
import { isRejected, type Rejected } from '@write-patterns/model/write'
import { v7 as uuid } from 'uuid'
import type { Live } from '../live/live.ts'
import { toStatement } from '../sql.ts'
import type { Statement } from '../sync/host.ts'
import type { Remote } from '../tabs/protocol.ts'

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
  /** Attempts on their way into the database, which do not show yet, and those that it refused. */
  unstored: Store<Transaction[]>
}

export function createWriting(host: () => Remote, live: Live): Writing {
  const [unstored, publish] = createStore<Transaction[]>([])

  async function transact(id: string, statements: Statement[]): Promise<unknown[]> {
    for (const [, params = []] of statements) for (const param of params) refuseInexact(param)
    const rows = await host().transact(id, statements)
    await live.caughtUp()
    return rows
  }

  function setUnstored(id: string, transaction?: Transaction): void {
    const others = unstored.current().filter((each) => each.id !== id)
    publish(transaction ? [...others, transaction] : others)
  }

  /** In the outbox if it can be, so that the notice outlasts a reload. */
  function keepRejection(rejected: Rejected<Transaction>): void {
    setUnstored(rejected.id, rejected)
    host()
      .transact(uuid(), [['SELECT sync.log_rejection($1)', [JSON.stringify(rejected)]]])
      .then(live.caughtUp)
      .then(
        () => setUnstored(rejected.id),
        () => {},
      )
  }

  return {
    unstored,
    transact: (...statements) => transact(uuid(), statements.map(toStatement)),
    attempt(intent, statement) {
      const made = newTransaction(intent)
      if (isRejected(made)) keepRejection(made)
      if (made.status !== 'queued') return
      setUnstored(made.id, made)

      const logged: Statement = [
        'SELECT sync.log_writes($1, $2)',
        [JSON.stringify(made.writes), !!statement],
      ]
      transact(made.id, statement ? [statement, logged] : [logged]).then(
        () => setUnstored(made.id),
        (cause: Error) => {
          const error = { code: 'refused', message: `It was not saved. ${cause.message}` } as const
          keepRejection({ ...made, status: 'rejected', error })
        },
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
