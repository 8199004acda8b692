import { type Operation, type Outcome, outcomeSchema, type Row } from '@write-patterns/model'
import { rejectionStatus } from '@write-patterns/model/statuses'
import { defaultClient } from '../client.ts'
import type { Connection } from '../http/connection.ts'
import { asJson, Unsettled } from '../http/request.ts'
import { rejectedSchema } from './api.ts'

const acceptedSchema = outcomeSchema.options[0].omit({ status: true })

const METHODS = { insert: 'POST', update: 'PATCH', delete: 'DELETE' } as const

/** One try at sending a write by REST. Throws unless the API settles it. */
export async function sendOne(
  table: string,
  write: { id: string; operation: Operation; value: Row; params?: string | undefined },
  signal?: AbortSignal,
  connection: Connection = defaultClient,
): Promise<Outcome> {
  const { id, ...changes } = write.value
  const path = write.operation === 'insert' ? table : `${table}/${encodeURIComponent(id)}`
  const body = { insert: write.value, update: changes, delete: undefined }[write.operation]
  const headers = { 'Idempotency-Key': write.id }
  const method = METHODS[write.operation]
  // In the URL too, since a proxy may drop a header that it does not know.
  const url = new URL(connection.url(path, write.params))
  url.searchParams.set('idempotency_key', write.id)
  const response = await connection.request(url.href, { ...asJson(body, headers), method, signal })
  const reply: unknown = await response.json().catch(() => undefined)

  const accepted = acceptedSchema.safeParse(reply).data
  if (response.ok && accepted) return { status: 'accepted', ...accepted }
  const error = rejectedSchema.safeParse(reply).data?.error
  if (error && response.status === rejectionStatus[error.code]) return { status: 'rejected', error }
  throw new Unsettled(response, reply)
}
