import { randomUUID } from 'node:crypto'
import { rejectionStatus } from '@write-patterns/model/statuses'
import { rejectionSchema } from '@write-patterns/model/wire'
import { once } from '@write-patterns/once'
import { type Database, inTransaction, Rejected, readRows } from '@write-patterns/writer'
import { type ErrorRequestHandler, type Request, type Response, Router } from 'express'
import type pg from 'pg'
import * as z from 'zod'
import { handleErrors } from '../errors.ts'
import { apiGuards, type GuardOptions } from '../guards.ts'
import { assertNamedUser } from '../named-user.ts'
import { readJson } from '../read-json.ts'
import type { Context } from '../room.ts'
import { type ContextOf, keyOf } from '../write-routes.ts'
import { deleteBoard, deletionSchema } from './delete-board.ts'
import { saleSchema, sell } from './sell.ts'

interface Options extends GuardOptions {
  pool: pg.Pool
  contextOf: ContextOf<Context>
}

type Work<Args> = (db: Database, room: string, args: Args) => Promise<unknown>

const BAD_IDS: string = '"ids" takes 1 to 100 UUIDs, with commas between.'
const idsSchema = z.array(z.guid(BAD_IDS)).max(100, BAD_IDS)

/** The lab's own endpoints, as any app would have. Mount them at `/api`, before `createApi`. */
export function labRoutes({ pool, contextOf, ...options }: Options): Router {
  const routes = Router()
  const guards = apiGuards(options)

  async function roomOf(request: Request): Promise<string> {
    const { room } = await contextOf(request)
    assertNamedUser(request, () => room)
    return room
  }

  // Only the right user may be told that a write is rejected, even for a body that cannot be read.
  const userFirst: ErrorRequestHandler = async (error, request, _response, next) => {
    await roomOf(request)
    next(error)
  }

  function post<Args>(path: string, schema: z.ZodType<Args>, work: Work<Args>): void {
    async function answerOnce(request: Request, response: Response): Promise<void> {
      const room = await roomOf(request)
      const key = parse(
        z.guid('The idempotency key must be a UUID.'),
        keyOf(request) ?? randomUUID(),
      )
      const args = parse(schema, request.body)
      const call = { caller: room, key, request: [path, request.body] }
      const answer = await inTransaction(pool, 'true', (db) =>
        once(db, call, () => work(db, room, args)),
      )
      const code = answer.status === 'rejected' && rejectionSchema.parse(answer.error).code
      response.status(code ? rejectionStatus[code] : 200).json(answer)
    }
    routes.post(path, ...guards, ...readJson, userFirst, answerOnce, handleErrors)
  }

  async function listMugs(request: Request, response: Response): Promise<void> {
    const room = await roomOf(request)
    const rows = await readRows(pool, 'SELECT id, remaining FROM mugs WHERE room = $1', [room])
    response.set('Cache-Control', 'no-store').json(rows)
  }

  async function listReceipts(request: Request, response: Response): Promise<void> {
    const room = await roomOf(request)
    const ids = parse(idsSchema, String(request.query.ids).split(','))
    const rows = await readRows(
      pool,
      `SELECT id, outcome ->> 'status' AS status FROM write_receipts WHERE scope = $1 AND id = ANY($2)`,
      [room, ids],
    )
    response.set('Cache-Control', 'no-store').json(rows)
  }

  post('/boards/delete', deletionSchema, deleteBoard)
  post('/mugs/sell', saleSchema, sell)
  routes.get('/receipts', ...guards, listReceipts, handleErrors)
  return routes.get('/mugs', ...guards, listMugs, handleErrors)
}

function parse<T>(schema: z.ZodType<T>, given: unknown): T {
  const parsed = schema.safeParse(given)
  if (parsed.success) return parsed.data
  const [issue] = parsed.error.issues
  throw new Rejected(
    'malformed',
    [issue?.path.join('.'), issue?.message].filter(Boolean).join(': '),
  )
}
