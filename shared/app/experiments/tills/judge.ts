import { createStore } from '@write-patterns/client/state/store'
import * as z from 'zod'
import { realFetch } from '../../network/faulty-fetch.ts'
import { room } from '../room.ts'
import { type Item, itemSchema } from './mugs.ts'

const [inPostgres, publish] = createStore<Item[]>([])

/** What Postgres held when it was last asked. */
export { inPostgres }

/** Asks Postgres itself, past sync and the tills' outage. */
export async function askPostgres(): Promise<void> {
  const reply = await realFetch(`/api/mugs?room=${room}`)
  if (!reply.ok) throw new Error(`Postgres could not be read: the server answered ${reply.status}.`)
  publish(z.array(itemSchema).parse(await reply.json()))
}
