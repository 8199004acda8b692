import { resultSchema } from '@write-patterns/model/wire'
import * as z from 'zod'

export interface Try {
  start: number
  end?: number
  hasFailed?: boolean
  /** Set when this try's reply accepted the write. */
  txid?: number | null
}

const MAX_WRITES: number = 2000
const MAX_TRIES: number = 30

/** What the network saw of each write, by idempotency key. `count` includes tries no longer kept. */
export const triesByWrite: Map<string, { count: number; latest: Try[] }> = new Map()

const batchSchema = z.object({ transactions: z.array(z.object({ id: z.string() })) })
const replySchema = z.object({
  txid: z.number().nullish(),
  results: z.array(resultSchema).default([]),
})

export function noteTry({ headers, body }: RequestInit, reply: Promise<Response>): void {
  const start = performance.now()
  const key = new Headers(headers).get('Idempotency-Key')
  const ids = key ? [key] : (batchOf(body)?.transactions.map(({ id }) => id) ?? [])
  const tries = new Map(ids.map((id): [string, Try] => [id, { start }]))

  for (const [id, attempt] of tries) {
    const { count = 0, latest = [] } = triesByWrite.get(id) ?? {}
    triesByWrite.set(id, { count: count + 1, latest: [...latest.slice(1 - MAX_TRIES), attempt] })
  }
  for (const id of triesByWrite.keys()) {
    if (triesByWrite.size <= MAX_WRITES) break
    triesByWrite.delete(id)
  }

  async function finish(response?: Response): Promise<void> {
    const end = performance.now()
    const answer = replySchema.safeParse(
      await response
        ?.clone()
        .json()
        .catch(() => undefined),
    ).data
    for (const attempt of tries.values())
      Object.assign(attempt, { end, hasFailed: !response?.ok, txid: answer?.txid })
    for (const result of answer?.results ?? []) {
      const attempt = tries.get(result.id)
      if (attempt && result.status === 'accepted') attempt.txid = result.txid
    }
  }
  reply.then(finish, () => finish())
}

function batchOf(body: RequestInit['body']): z.infer<typeof batchSchema> | undefined {
  try {
    return batchSchema.parse(JSON.parse(String(body)))
  } catch {
    return undefined
  }
}
