import { type Client, perClient } from '@write-patterns/client/client'
import type { Connection } from '@write-patterns/client/connection'
import { lazy } from '@write-patterns/client/lazy'
import { createStore, type Store } from '@write-patterns/client/store'
import { asRead, type Table } from '@write-patterns/client/table'
import { newTransaction } from '@write-patterns/client/transaction'
import { withdraw } from '@write-patterns/client/withdraw'
import {
  type RejectedTransaction,
  type TableWrite,
  type Transaction,
  transactionSchema,
} from '@write-patterns/model/transaction'
import { troubleSchema } from '@write-patterns/model/trouble'
import { toWire } from '@write-patterns/model/values'
import { isRejected, type Row } from '@write-patterns/model/write'
import { v7 as uuid } from 'uuid'
import * as z from 'zod'
import { createLive, type Live, type Result } from './live.ts'
import { createLoadings, type Loadings } from './loading.ts'
import { quote } from './mechanism/catalog.ts'
import type { Statement } from './mechanism/host.ts'
import { changeLog, replicate } from './mechanism/replicate.ts'
import { connect } from './pglite/connect.ts'
import type { Remote } from './pglite/protocol.ts'

/** One user's local database. It opens when it is first used. */
export interface Database {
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
  /** Reads once. */
  query(statement: Statement | string): Promise<unknown[]>
  dismiss(transactionId: string): void
  /** Opens it now, ahead of any use. */
  open(): void

  // For the hooks.
  withdraw(transactionId: string): void
  watch: Live['watch']
  rowsOf<T extends Row>(table: Table<T>): Store<Result<T>>
  log: Store<Result<Logged>>
  state: Store<Result<State>>
  inMemory: Store<InMemory>
  loadings: Store<Loadings>
}

type Logged = Transaction & { seq: number }
type State = z.infer<typeof stateSchema>

interface InMemory {
  /** Attempts on their way into the database, which do not show yet, and those that it refused. */
  unstored: Transaction[]
  problem?: string | undefined
}

const loggedSchema: z.ZodType<Logged> = transactionSchema.and(z.object({ seq: z.number() }))
const tableStateSchema = z.object({
  ready: z.boolean(),
  loaded: z.boolean(),
  trouble: troubleSchema.nullable(),
  oddCount: z.number(),
  firstOdd: z.tuple([z.string(), z.string()]).nullable(),
})
const stateSchema = z.object({
  sending_through: z.number(),
  sending: troubleSchema.nullable(),
  tables: z.record(z.string(), tableStateSchema),
})

export const UNREADABLE: string = 'Some stored data cannot be read. It was left as it is.'

/** Leads from a client to its database. */
export interface Definition {
  (client: Client): Database
  schema: string
  storageName(client: Pick<Client, 'name'>): string
}

/**
 * Declares a database by its CREATE TABLEs, and gives the way to each client's own.
 * It is kept in IndexedDB, as `<client.name>.<name>`.
 */
export function defineDatabase(name: string, schema: string): Definition {
  const storageName: Definition['storageName'] = (client) => `${client.name}.${name}`
  const databaseOf = perClient((client) => {
    const live = createLive((statements) => host().read(statements))
    const [inMemory, publish] = createStore<InMemory>({ unstored: [] })
    const [loadings, hearProgress] = createLoadings()
    const onProblem = (problem?: string): void => publish({ ...inMemory.current(), problem })

    const host: () => Remote = lazy(() => {
      const remote = connect(storageName(client), schema, {
        closed: client.closed,
        onProblem,
        lead: (db, closed) =>
          void replicate(db, { ...client, closed }).catch(
            () => closed.aborted || onProblem(inMemory.current().problem ?? UNREADABLE),
          ),
      })
      remote.listen('rows', live.hear)
      remote.listen('progress', hearProgress)
      return remote
    })
    return { ...createDatabase(host, live, [inMemory, publish], client), loadings }
  })
  return Object.assign(databaseOf, { schema, storageName })
}

export function createDatabase(
  host: () => Remote,
  live: Live,
  [inMemory, publish]: [Store<InMemory>, (next: InMemory) => void],
  connection: Connection,
): Omit<Database, 'loadings'> {
  const tables = new Map<Table<Row>, Store<Result<unknown>>>()

  async function transact(id: string, statements: Statement[]): Promise<unknown[]> {
    for (const [, params = []] of statements) for (const param of params) refuseInexact(param)
    const rows = await host().transact(id, statements)
    await live.caughtUp()
    return rows
  }

  function setUnstored(id: string, transaction?: Transaction): void {
    const others = inMemory.current().unstored.filter((each) => each.id !== id)
    publish({ ...inMemory.current(), unstored: transaction ? [...others, transaction] : others })
  }

  /** In the log if it can be, so that the notice outlasts a reload. */
  function keepRejection(rejected: RejectedTransaction): void {
    setUnstored(rejected.id, rejected)
    host()
      .transact(uuid(), [['SELECT sync.log_rejection($1)', [JSON.stringify(rejected)]]])
      .then(live.caughtUp)
      .then(
        () => setUnstored(rejected.id),
        () => {},
      )
  }

  function watchOwn<T>(view: string, schema: z.ZodType<T>): Store<Result<T>> {
    const statement: Statement = [`SELECT id, to_json(v) AS row FROM ${view} v`]
    const rowSchema = z.object({ row: schema })
    return live.watch({ table: view, statement, parse: (row) => rowSchema.parse(row).row })
  }

  return {
    inMemory,
    watch: live.watch,
    log: watchOwn('sync.transactions', loggedSchema),
    state: watchOwn('sync.state', stateSchema),
    open: () => void host(),
    withdraw: (id) => void withdraw(connection, changeLog(host()), id).catch(() => {}),
    query: (statement) => host().query(...toStatement(statement)),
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
    rowsOf<T extends Row>(table: Table<T>) {
      const statement: Statement = [`SELECT * FROM public.${quote(table.name)}`]
      const parse = (row: unknown): unknown =>
        table.schema.safeParse(row).data ?? asRead(table.schema, row as object)
      const rows = tables.get(table) ?? live.watch({ table: table.name, statement, parse })
      tables.set(table, rows)
      // A row that the server has yet to complete can only be taken on trust.
      return rows as Store<Result<T>>
    },
  }
}

export function toStatement(statement: Statement | string): Statement {
  return typeof statement === 'string' ? [statement] : statement
}

/** On its way into PGlite, half of a surrogate pair would quietly become U+FFFD. */
function refuseInexact(param: unknown): void {
  toWire(param ?? null, (reason) => {
    throw new Error(`A column cannot hold ${reason}.`)
  })
}
