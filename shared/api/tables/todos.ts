import { idSchema, ownerOf, timestampSchema, titleSchema } from '@write-patterns/model/fields'
import { Rejected } from '@write-patterns/writer'
import * as z from 'zod'
import { type DeclaredTable, declareTable } from '../declare-table.ts'
import type { Context } from '../room.ts'

export const todos: DeclaredTable<Context> = declareTable({
  table: 'todos',
  schema: z.object({
    id: idSchema,
    title: titleSchema,
    completed: z.boolean('must be true or false').optional(),
    created_at: timestampSchema.optional(),
  }),
  accept: {
    insert: ['id', 'title', 'completed', 'created_at'],
    update: ['title', 'completed'],
    delete: true,
  },
  scope: ({ room }: Context) => ({ room }),
  writeIdColumn: 'write_id',
  shape: ({ room }: Context) => ({
    columns: ['id', 'title', 'completed', 'created_at', 'write_id'],
    public: !ownerOf(room),
  }),

  // A rule that no client knows, so that a rejection can be tried by hand.
  check({ values }): void {
    if (values.title?.includes('#reject')) {
      throw new Rejected('refused', 'The server refuses titles that hold #reject.')
    }
  },
})
