import { idSchema, titleSchema } from '@write-patterns/model/fields'
import * as z from 'zod'
import { type DeclaredTable, declareTable } from '../declare-table.ts'
import type { Context } from '../room.ts'

/** All that the server needs for the workshop's Kanban board. */
export const cards: DeclaredTable<Context> = declareTable({
  table: 'cards',
  schema: z.object({
    id: idSchema,
    title: titleSchema,
    lane: z.enum(['todo', 'doing', 'done']),
    position: z.number(),
  }),
  accept: {
    insert: ['id', 'title', 'lane', 'position'],
    update: ['lane', 'position'],
    delete: true,
  },
  scope: ({ room }: Context) => ({ room }),
  writeIdColumn: 'write_id',
})
