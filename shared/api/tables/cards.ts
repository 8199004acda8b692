import { idSchema, titleSchema } from '@write-patterns/model/fields'
import { Rejected } from '@write-patterns/writer'
import * as z from 'zod'
import { type DeclaredTable, declareTable } from '../declare-table.ts'
import type { Context } from '../room.ts'
import { boards } from './boards.ts'

const ESTIMATE_HINT: string = 'must be a decimal in a string, like "1.5", and not negative'

export const cards: DeclaredTable<Context> = declareTable({
  table: 'cards',
  schema: z.object({
    id: idSchema,
    title: titleSchema,
    lane: z.enum(['todo', 'doing', 'done']),
    position: z.number(),
    board_id: idSchema.nullish(),
    due: z.iso.date('must be a real date, like 2030-01-31').nullish(),
    labels: z.array(z.string('must be text'), 'must be a list').optional(),
    estimate: z
      .string(ESTIMATE_HINT)
      .regex(/^\d{1,30}(\.\d{1,30})?$/, ESTIMATE_HINT)
      .nullish(),
    number: z.bigint(),
  }),
  accept: {
    insert: ['id', 'title', 'lane', 'position', 'board_id', 'due', 'labels', 'estimate'],
    update: ['title', 'lane', 'position', 'board_id', 'due', 'labels', 'estimate'],
    delete: true,
  },
  scope: ({ room }: Context) => ({ room }),
  references: { board_id: boards },
  writeIdColumn: 'write_id',

  // A rule that no client knows, so that a rejection can be tried by hand.
  check({ values }): void {
    if (values.title?.includes('#reject')) {
      throw new Rejected('refused', 'The server refuses titles that hold #reject.')
    }
  },
})
