import {
  defineWrite,
  type NamedWrite,
  remove,
  type Transaction,
  update,
} from '@write-patterns/client'
import { sql } from '@write-patterns/pglite/sql'
import * as z from 'zod'
import { boardsTable, cardsTable } from './tables.ts'

const deletionSchema = z.object({
  id: z.string(),
  /** Only for what the page says about this write. */
  name: z.string(),
  cards: z.enum(['keep', 'delete']),
  /** The cards that the person agreed to delete. The server refuses to destroy any other. */
  seen: z.array(z.string()).optional(),
})

export type Deletion = z.infer<typeof deletionSchema>

/** Row writes would name the cards that this device knows. Only the server knows them all. */
export const deleteBoard: NamedWrite<Deletion> = defineWrite({
  name: 'delete-board',
  args: deletionSchema,
  request: ({ id, cards, seen }) => ({
    method: 'POST',
    url: '/boards/delete',
    json: { id, cards, seen },
  }),

  // Cards are found only through their board, so those that are not kept go with it.
  optimistic({ id, cards }, rows) {
    const kept = cards === 'keep' ? rows.all(cardsTable).filter((card) => card.board_id === id) : []
    return [
      ...kept.map((card) => update(cardsTable, card, { board_id: null })),
      remove(boardsTable, { id }),
    ]
  },
  local: ({ id, cards }) => [
    ...(cards === 'keep' ? [sql`UPDATE cards SET board_id = NULL WHERE board_id = ${id}`] : []),
    sql`DELETE FROM boards WHERE id = ${id}`,
  ],

  // If others got there first, the server changes nothing in a table, which then never brings the
  // txid. Waiting for rows to go is safe here, since a board's id is never used again.
  until: ({ args: { id } }, rows) =>
    !rows.get(boardsTable, { id }) && rows.all(cardsTable).every((card) => card.board_id !== id),
})

/** What a transaction or a notice asks for, if it is this write. */
export function deletionIn({ call }: Pick<Transaction, 'call'>): Deletion | undefined {
  if (call?.name !== deleteBoard.definition.name) return undefined
  return deletionSchema.safeParse(call.args).data
}
