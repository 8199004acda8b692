import * as z from 'zod'

export const lists = { name: 'lists', schema: z.object({ id: z.string(), title: z.string() }) }
export const items = {
  name: 'items',
  schema: lists.schema.extend({ list_id: z.string(), done: z.boolean() }),
}
export const TABLES = [lists, items]

export const SCHEMA = `
  CREATE TABLE lists (id uuid PRIMARY KEY, title text NOT NULL);
  CREATE TABLE items (
    id uuid PRIMARY KEY,
    list_id uuid NOT NULL REFERENCES lists ON DELETE CASCADE,
    title text NOT NULL,
    done boolean NOT NULL
  );`

// The second is chosen to look like one of the first's storage keys.
export const USERS = ['first', 'first:outbox:second']

/** `{lists: make(lists), items: make(items)}` */
export const perTable = (make) =>
  Object.fromEntries(TABLES.map((table) => [table.name, make(table)]))
