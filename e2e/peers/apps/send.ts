import { NonRetriableError, type OfflineConfig } from '@tanstack/offline-transactions'
import * as z from 'zod'

const acceptedSchema = z.object({ txid: z.number().nullable() })
const rejectedSchema = z.object({ error: z.object({ message: z.string() }) })
const REJECTIONS = [400, 403, 404, 409, 413, 422]

export function sendTo(url: string): OfflineConfig['mutationFns'][string] {
  return async ({ transaction: { mutations }, idempotencyKey }) => {
    const response = await fetch(url, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', 'Idempotency-Key': idempotencyKey },
      body: JSON.stringify({
        transaction: mutations.map(({ collection, ...mutation }) => ({
          ...mutation,
          // This names the table. A row's own is empty until the row has synced.
          syncMetadata: collection.config.sync.getSyncMetadata?.(),
        })),
      }),
      signal: AbortSignal.timeout(15_000),
    })
    const body: unknown = await response.json().catch(() => undefined)

    const error = rejectedSchema.safeParse(body).data?.error
    if (error && REJECTIONS.includes(response.status)) throw new NonRetriableError(error.message)
    const accepted = acceptedSchema.safeParse(body).data
    // No status in these words: the outbox drops a write whose error mentions 400, 401, 403 or 422.
    if (!accepted) throw new Error('The server has not taken the write yet.')

    // No row changed, so nothing will sync.
    if (accepted.txid === null) return
    for (const collection of new Set(mutations.map((mutation) => mutation.collection))) {
      // The write is stored. If sync is slow, sending it again would only hold up later ones.
      await collection.utils.awaitTxId(accepted.txid).catch(console.warn)
    }
  }
}
