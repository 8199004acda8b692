import type { Client } from '@write-patterns/client/client'
import { revive } from '@write-patterns/client/named'
import { createStore, type Store } from '@write-patterns/client/state/store'
import { type Handle, handlesOf } from '@write-patterns/client/writes/handles'
import { make, type Runnable } from '@write-patterns/client/writes/make'
import type { Json, TableWrite, Transaction } from '@write-patterns/model'
import { isRejected, toWire } from '@write-patterns/model'
import { transactionSchema } from '@write-patterns/model/stored'
import { v7 as uuid } from 'uuid'
import * as z from 'zod'
import type { Watches } from '../live/watches.ts'
import { type Statement, sql, tell, toStatement, toText } from '../sql.ts'
import type { Remote } from '../tabs/protocol.ts'
import { loadTaken, removeTaken, saveTaken, type Taken } from './taken.ts'

const ANSWERS: string = `
  SELECT answer || '{"writes": []}' AS answer, EXISTS (
    SELECT FROM stored.changes WHERE transaction_id = id AND status <> 'rejected') AS waits
  FROM stored.receipts WHERE id = ANY ($1) AND answer IS NOT NULL`
const answersSchema = z.array(z.object({ answer: transactionSchema, waits: z.boolean() }))

export interface Writing {
  /** One transaction. Gives the last statement's rows once the writes are stored and shown, or throws. */
  transact(...statements: (Statement | string)[]): Promise<unknown[]>
  /** For a caller that does not wait. `intent` is pending at once, and rejected if the SQL fails. */
  attempt(intent: TableWrite[], statement?: Statement): void
  run(what: Runnable): Handle
  dismiss(transactionId: string): void
  /** Writes on their way into the database, which do not show yet, and those that it refused. */
  unstored: Store<Transaction[]>
  /** Call it once, as soon as there is a database to call. */
  follow(db: Remote): void
}

export function createWriting(
  client: Client,
  host: () => Remote,
  live: Watches,
  storageName: () => string,
): Writing {
  const handles = handlesOf(client)
  const outbox = (): readonly Transaction[] => live.outbox.current().rows
  const [unstored, publish] = createStore<Transaction[]>([])

  function setUnstored(id: string, transaction?: Transaction): void {
    const others = unstored.current().filter((each) => each.id !== id)
    publish(transaction ? [...others, transaction] : others)
  }

  /** The database runs each id once, so it does no harm if another tab stores it too. */
  async function store({ made, statements }: Taken): Promise<unknown[]> {
    setUnstored(made.id, made)
    const storing = host().transact(made.id, statements)
    const rows = await storing.finally(() => removeTaken(storageName(), made.id))
    await live.caughtUp()
    setUnstored(made.id)
    return rows
  }

  async function take(taken: Taken): Promise<unknown[]> {
    // On its way into PGlite, half of a surrogate pair would quietly become U+FFFD.
    valuesIn(taken.statements, (reason) => {
      throw new Error(`A column cannot hold ${reason}.`)
    })
    host()
    saveTaken(storageName(), taken)
    return store(taken)
  }

  /** In the outbox if it can be, so that a notice outlasts a reload. */
  function takeHidden(made: Transaction): void {
    const params = made.params === client.params() ? undefined : made.params
    const statements = [sql`SELECT sync.log_hidden(${JSON.stringify({ ...made, params })})`]
    setUnstored(made.id, made)
    handles.tell(made, isRejected(made))
    take({ made, statements }).catch((cause) => reject(made, cause))
  }

  function reject(made: Transaction, cause: Error): void {
    if (isRejected(made)) return
    const error = { code: 'refused', message: `It was not saved. ${cause.message}` }
    takeHidden({ ...made, status: 'rejected', error })
  }

  /** For SQL that nothing describes. If it fails, its notice still has what was typed. */
  function unknown(statements: Statement[]): Transaction {
    const typed = valuesIn(statements, () => {})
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

  /** Stores what an earlier page, or a tab that has closed, took and could not. */
  function resume(): void {
    const known = new Set(unstored.current().map(({ id }) => id))
    for (const { made, statements } of loadTaken(storageName())) {
      // SQL that was meant for other rows waits until those are open.
      if (known.has(made.id) || made.params !== client.params()) continue
      store({ made, statements }).catch((cause) => reject(made, cause))
    }
  }

  /** It may be another tab that has stored their answers. */
  async function tellHandles(): Promise<void> {
    const rows = await host().query(ANSWERS, [[...handles.waiting.keys()]])
    await live.caughtUp()
    for (const { answer, waits } of answersSchema.parse(rows)) handles.tell(answer, !waits)
  }

  return {
    unstored,
    follow(db) {
      db.listen('rows', () => handles.waiting.size > 0 && tellHandles().catch(() => {}))
      db.listen('opened', resume)
      // Before any new write, which must not overtake them.
      resume()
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
      const handle = handles.open(made)
      void submit(made)
      return handle
    },
    dismiss(id) {
      setUnstored(id)
      tell(host(), sql`SELECT sync.dismiss(${id})`)
    },
  }
}

const valuesIn = (statements: Statement[], onInexact: (reason: string) => void): Json[] =>
  statements.flatMap(([, params = []]) => params).map((value) => toWire(value ?? null, onInexact))
