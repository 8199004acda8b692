import { idSchema } from '@write-patterns/model/fields'
import * as z from 'zod'
import { type DeclaredTable, declareTable } from '../declare-table.ts'
import type { Context } from '../room.ts'

export const mugs: DeclaredTable<Context> = declareTable({
  table: 'mugs',
  schema: z.object({ id: idSchema, remaining: z.int32().min(0) }),
  // A real shop would accept no update of a total. The experiment "Two tills" shows why.
  accept: { insert: ['id', 'remaining'], update: ['remaining'], delete: true },
  scope: ({ room }: Context) => ({ room }),
})
