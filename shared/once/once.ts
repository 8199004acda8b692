/** One connection, between your BEGIN and COMMIT. `query` gives `{ rows }`, or just the rows. */
export interface Database {
  query(sql: string, params: string[]): PromiseLike<unknown>
}

export interface Call {
  /** Who is signed in. Each caller has keys of their own, so nobody can read another's answer. */
  caller: string
  /** The `Idempotency-Key` header, which must be a UUID. */
  key: string | null | undefined
  /** The `?as=` parameter: who was signed in when the write was made. */
  as?: unknown
  /** Whatever must be the same in a repeat, such as the route and the body. It must fit in JSON. */
  request: unknown
}

/** A message for each argument that is at fault. */
export type Fields = Record<string, string>

/** Send it as it is: a client knows it by having these keys, and no others. */
export type Answer<Result> =
  | { status: 'accepted'; txid: number; result: Result }
  | { status: 'rejected'; error: { code: string; message: string; fields?: Fields } }

/** Throw it from the work, to undo that and refuse the write for good. A person reads the message. */
export class Rejected extends Error {
  readonly code: string
  readonly fields: Fields

  constructor(code: string, message: string, fields: Fields = {}) {
    super(message)
    this.code = code
    this.fields = fields
  }
}

const UUID: RegExp = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i
const NO_TRANSACTION: string = '25P01'

// A repeat that arrives while the first is still running waits here for its COMMIT or ROLLBACK.
// The txid is the top transaction's, even in a savepoint, and has 32 bits, as Electric's do.
const CLAIM: string = `INSERT INTO once_receipts (caller, key, digest) VALUES ($1, $2::uuid, $3)
  ON CONFLICT DO NOTHING RETURNING pg_current_xact_id()::xid::text AS txid`
const READ: string =
  'SELECT digest, answer::text, xmin::text FROM once_receipts WHERE caller = $1 AND key = $2::uuid'
// By way of text, or some drivers would encode the JSON a second time.
const STORE: string =
  'UPDATE once_receipts SET answer = $3::text::json WHERE caller = $1 AND key = $2::uuid'

/**
 * Runs `work` unless this caller has used this key, and gives every repeat the first answer.
 * COMMIT before you send it, even a rejection. The result comes back as JSON would carry it.
 * Any throw but a `Rejected` stores nothing. Answer with the error's `status`, if it has one.
 */
export async function once<Result>(
  db: Database,
  { caller, key, as, request }: Call,
  work: () => Result | PromiseLike<Result>,
): Promise<Answer<Result>> {
  if (typeof caller !== 'string') throw new TypeError('once() needs a string as its caller.')
  // Not a rejection: the write is good, and must wait until its author is signed in again.
  if ((as ?? caller) !== caller)
    throw httpError(401, 'wrong_user', 'This request was made for someone who is not signed in.')
  if (typeof key !== 'string' || !UUID.test(key))
    throw httpError(400, 'malformed', 'This request needs a UUID as its Idempotency-Key header.')
  const digest = await digestOf(request)

  // Before the claim, which would be committed by itself if no transaction were open.
  await run(db, 'SAVEPOINT once').catch(explainNoTransaction)
  try {
    const [claimed] = await run(db, CLAIM, [caller, key, digest])
    let answer: string
    if (claimed) {
      answer = JSON.stringify(await attempt(db, Number(claimed.txid), work))
      await run(db, STORE, [caller, key, answer])
    } else {
      answer = JSON.stringify(answerRepeat((await run(db, READ, [caller, key]))[0], digest))
    }
    await run(db, 'RELEASE once')
    return JSON.parse(answer)
  } catch (error) {
    // Frees the key even if the app goes on to COMMIT. If this fails too, so will that.
    await run(db, 'ROLLBACK TO once')
      .then(() => run(db, 'RELEASE once'))
      .catch(() => {})
    throw error
  }
}

async function attempt(db: Database, txid: number, work: () => unknown): Promise<Answer<unknown>> {
  await run(db, 'SAVEPOINT once_work')
  try {
    // JSON would leave out an undefined result, and with it the key.
    return { status: 'accepted', txid, result: (await work()) ?? null }
  } catch (error) {
    if (!(error instanceof Rejected)) throw error
    await run(db, 'ROLLBACK TO once_work')
    return rejected(error)
  }
}

function answerRepeat(receipt: Row | undefined, digest: string): Answer<unknown> {
  if (!receipt?.answer)
    throw new Error("This key's receipt was just deleted, or its work ran a COMMIT of its own.")
  if (receipt.digest !== digest)
    return rejected(new Rejected('refused', 'Its idempotency key was used for another request.'))

  // A txid later than its receipt's `xmin` came in a dump from another Postgres, and will never
  // sync. `xmin` is then that of the restore, which every later snapshot includes. Txids wrap.
  const answer: Answer<unknown> = JSON.parse(receipt.answer)
  const xmin = Number(receipt.xmin)
  const isForeign = answer.status === 'accepted' && ((answer.txid - xmin) | 0) > 0
  return isForeign ? { ...answer, txid: xmin } : answer
}

function rejected({ code, message, fields }: Rejected): Answer<never> {
  const error = Object.keys(fields).length > 0 ? { code, message, fields } : { code, message }
  return { status: 'rejected', error }
}

/** The order of an object's fields makes no difference. */
async function digestOf(request: unknown): Promise<string> {
  const json = JSON.stringify(request ?? null, (_name, value: unknown) =>
    typeof value === 'object' && value !== null && !Array.isArray(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
      : value,
  )
  const hash = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(json))
  return Array.from(new Uint8Array(hash), (byte) => byte.toString(16).padStart(2, '0')).join('')
}

type Row = Record<string, string | null>

async function run(db: Database, sql: string, params: string[] = []): Promise<Row[]> {
  const result = await db.query(sql, params)
  return Array.isArray(result) ? result : (result as { rows: Row[] }).rows
}

function explainNoTransaction(error: { code?: unknown; cause?: { code?: unknown } }): never {
  if (error.code !== NO_TRANSACTION && error.cause?.code !== NO_TRANSACTION) throw error
  throw new Error('once() must run between BEGIN and COMMIT, on that connection and not a pool.')
}

function httpError(status: number, code: string, message: string): Error {
  return Object.assign(new Error(message), { status, code })
}
