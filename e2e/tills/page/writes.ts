import { defineWrite, insert, update } from '@write-patterns/client'
import { sql } from '@write-patterns/pglite'
import * as z from 'zod'
import { items, sales } from '../tables.ts'

const lessStock = ({ count }, rows) =>
  rows.all(items).map((item) => update(items, item, { stock: item.stock - count }))
const lessStockSql = ({ count }) => sql`UPDATE items SET stock = stock - ${count}`

const taking = (name, url, more = {}) =>
  defineWrite({
    name,
    args: z.object({ count: z.int().min(0) }),
    request: (args) => ({ url, json: { ...args, isSale: name === 'sell' } }),
    optimistic: lessStock,
    local: lessStockSql,
    ...more,
  })

export const named = [
  taking('take', '/take/receipt'),
  taking('sell', '/take/receipt', {
    optimistic: (args, rows) => [...lessStock(args, rows), insert(sales, args)],
    local: (args) => [lessStockSql(args), sql`INSERT INTO sales (count) VALUES (${args.count})`],
    // It holds too soon, but the txid is the stronger evidence.
    until: (_, rows) => rows.all(sales).length > 0,
  }),
  taking('unpredicted', '/take/receipt', { optimistic: undefined, local: undefined }),
  taking('noReceipt', '/take/txid'),
  taking('noTxid', '/take/empty'),
  taking('versioned', '/take/version', {
    until: ({ result }, rows) => rows.get(items, { id: 1 }).version >= result.version,
  }),
  taking('ignored', '/ignore'),
]
