import { idSchema, titleSchema } from '@write-patterns/model/fields'
import { Rejected } from '@write-patterns/writer'
import * as z from 'zod'
import { type DeclaredTable, declareTable } from '../declare-table.ts'
import type { Context } from '../room.ts'

export const boards: DeclaredTable<Context> = declareTable({
  table: 'boards',
  schema: z.object({ id: idSchema, name: titleSchema }),
  accept: { insert: ['id', 'name'], update: ['name'], delete: true },
  scope: ({ room }: Context) => ({ room }),
  writeIdColumn: 'write_id',

  // A rule that no client knows, so that a rejection can be tried by hand.
  check({ values }): void {
    if (values.name?.includes('#reject')) {
      throw new Rejected('refused', 'The server refuses names that hold #reject.')
    }
  },
})
