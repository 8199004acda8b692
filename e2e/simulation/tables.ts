import { defineWrite, update } from '@write-patterns/client'
import { sql } from '@write-patterns/pglite/sql'
import * as z from 'zod'

const titled = z.object({ id: z.string(), title: z.string() })
export const lists = { name: 'lists', schema: titled.extend({ seats: z.number() }) }
export const items = {
  name: 'items',
  schema: titled.extend({ list_id: z.string(), done: z.boolean() }),
}
export const TABLES = [lists, items]

export const SCHEMA = `
  CREATE TABLE lists (id uuid PRIMARY KEY, title text NOT NULL, seats int NOT NULL);
  CREATE TABLE items (
    id uuid PRIMARY KEY,
    list_id uuid NOT NULL REFERENCES lists ON DELETE CASCADE,
    title text NOT NULL,
    done boolean NOT NULL
  );`

export const SEATS = 3

/** The counter: a named write, whose prediction is wrong if it is applied to rows that hold it. */
export const take = defineWrite({
  name: 'take',
  args: z.object({ id: z.string() }),
  request: (json) => ({ url: '/take', json }),
  optimistic(key, rows) {
    const list = rows.get(lists, key)
    return list ? [update(lists, list, { seats: list.seats - 1 })] : []
  },
  local: ({ id }) => sql`UPDATE lists SET seats = seats - 1 WHERE id = ${id}`,
})

// The second is chosen to look like one of the first's storage keys.
export const USERS = ['first', 'first:outbox:second']

/** `{lists: make(lists), items: make(items)}` */
export const perTable = (make) =>
  Object.fromEntries(TABLES.map((table) => [table.name, make(table)]))
