import type { Client } from '@write-patterns/client'
import type { Todo } from '@write-patterns/todos'
import * as z from 'zod'
import { UNFAULTED } from '../network/faulty-fetch.ts'

export type StoredTodo = Pick<Todo, 'id' | 'title' | 'completed'>

/** What Postgres holds. Rows are in the order in which they last changed. */
export interface Postgres {
  rows: Map<string, StoredTodo>
  /** Every row that the shape's log has ever named, deleted ones too. */
  seen: Set<string>
}

const messagesSchema = z.array(
  z.object({
    headers: z.object({ operation: z.string().optional(), control: z.string().optional() }),
    value: z
      .object({
        id: z.string(),
        title: z.string().optional(),
        completed: z.stringbool({ truthy: ['true', 't'], falsy: ['false', 'f'] }).optional(),
      })
      .optional(),
  }),
)

/**
 * Gives a function that catches up with the todos' shape, past the lab's faults. It never holds a
 * long poll, since that would take one of the browser's few connections from the patterns.
 */
export function createReader(client: Client): () => Promise<Postgres> {
  let postgres: Postgres = { rows: new Map(), seen: new Set() }
  let position: { offset: string; handle?: string } = { offset: '-1' }

  return async function catchUp(): Promise<Postgres> {
    const url = `${client.url('shapes/todos')}&${new URLSearchParams(position)}`
    const reply = await client.request(url, { ...UNFAULTED, signal: client.closed })
    if (reply.status === 409 && position.handle) {
      postgres = { rows: new Map(), seen: postgres.seen }
      position = { offset: '-1' }
      return catchUp()
    }
    const offset = reply.headers.get('electric-offset')
    const handle = reply.headers.get('electric-handle')
    if (!reply.ok || !offset || !handle) throw new Error(`The shape answered ${reply.status}.`)

    const messages = messagesSchema.parse(await reply.json())
    for (const { headers, value } of messages) {
      if (!value) continue
      const row = { title: '', completed: false, ...postgres.rows.get(value.id), ...value }
      postgres.seen.add(row.id)
      postgres.rows.delete(row.id)
      if (headers.operation !== 'delete') postgres.rows.set(row.id, row)
      // A new object, so that whoever holds the last one can tell.
      postgres = { ...postgres }
    }
    position = { offset, handle }
    if (messages.at(-1)?.headers.control !== 'up-to-date') return catchUp()
    return postgres
  }
}
