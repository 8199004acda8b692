// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import * as z from 'zod'
import { createApi } from './api/api.ts'
import { declareTable } from './api/declare-table.ts'
import { Rejected } from './api/writer/index.ts'
import { electric, pool } from './backend.ts'
import { type Context, contextOf } from './login.ts'

export const notes = declareTable({
  table: 'notes',
  schema: z.object({ id: z.guid(), text: z.string().max(2000), locked: z.boolean().optional() }),
  accept: { insert: ['id', 'text'], update: ['text'], delete: true },
  scope: ({ userId }: { userId: string }) => ({ owner: userId }),
  writeIdColumn: 'write_id',

  validate({ current }) {
    if (current?.locked) throw new Rejected('refused', 'This note is locked.')
  },
})

const scope = ({ userId }: Context) => ({ owner: userId })
const AUDIT = 'INSERT INTO audit (line, owner) VALUES ($1, $2)'

const claims = declareTable({
  table: 'claims',
  schema: z.object({
    id: z.guid(),
    amount: z.int(),
    note_id: z.guid().nullish(),
    split_from: z.guid().nullish(),
    report_id: z.guid().nullish(),
  }),
  accept: {
    insert: ['id', 'amount', 'note_id', 'split_from', 'report_id'],
    update: ['amount'],
    delete: true,
  },
  scope,
  writeIdColumn: 'write_id',
  references: { note_id: notes, split_from: 'self', report_id: () => reports },
  messages: { claims_amount_check: 'An amount must be above zero.' },

  check(change, { userId }) {
    if (change.values.amount === 1000) throw new Rejected('refused', `Too much for ${userId}.`)
  },
  async load(db, key, { userId }) {
    const select = 'SELECT * FROM claims WHERE id = $1 AND owner = $2 FOR UPDATE'
    const { rows } = await db.query(select, [key.id, userId])
    await db.query(AUDIT, ['load', userId])
    return rows[0]
  },
  validate(change, { userId }) {
    if (change.current && change.values.amount === change.current.amount) {
      throw new Rejected('refused', `No change for ${userId}.`)
    }
  },
  async preApply(db, change, { userId }) {
    await db.query(AUDIT, [`before ${change.operation}`, userId])
  },
  async postApply(db, change, { userId }) {
    await db.query(AUDIT, [`stored ${change.stored.amount}`, userId])
  },
})

const reports = declareTable({
  table: 'reports',
  namespace: 'public',
  name: 'summaries',
  key: ['id'],
  schema: z.object({ id: z.guid() }),
  accept: { insert: ['id'] },
  scope,
  writeIdColumn: 'write_id',
  shape: ({ userId }: Context) => ({
    where: 'owner = $1',
    params: [userId],
    columns: ['id', 'write_id'],
    replica: 'full',
    public: false,
  }),
})

export const notesApi = createApi({
  pool,
  electric,
  tables: [notes, claims, reports],
  contextOf,
  caller: ({ userId }) => userId,
})
