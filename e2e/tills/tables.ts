import * as z from 'zod'

export const SCHEMA = `
  CREATE TABLE items (id integer PRIMARY KEY, stock integer, version integer DEFAULT 0);
  CREATE TABLE sales (id serial PRIMARY KEY, count integer);`

export const items = {
  name: 'items',
  url: '/plain/shapes/items',
  schema: z.object({ id: z.int(), stock: z.int().max(100), version: z.int() }),
}
export const sales = {
  name: 'sales',
  url: '/plain/shapes/sales',
  schema: z.object({ id: z.int(), count: z.int() }),
}

/** The one item's stock, and then a line for each sale. */
export const linesOf = (items, sales) => [
  ...items.map(({ stock }) => `${stock}`),
  ...sales.map(({ count }) => `sold ${count}`).sort(),
]
