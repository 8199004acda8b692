import { idSchema } from '@write-patterns/model/fields'
import { Rejected } from '@write-patterns/once'
import type { Database } from '@write-patterns/writer'
import * as z from 'zod'

export const deletionSchema = z.object({
  id: idSchema,
  cards: z.enum(['keep', 'delete']),
  seen: z.array(idSchema).default([]),
})

const MAX_NAMED: number = 3

/** Acts on the cards that the board has now. If it has already gone, there is nothing to do. */
export async function deleteBoard(
  db: Database,
  room: string,
  { id, cards, seen }: z.infer<typeof deletionSchema>,
): Promise<void> {
  // The lock keeps new cards off the board, where the cascade would destroy them unasked.
  const board = await db.query('SELECT FROM boards WHERE id = $1 AND room = $2 FOR UPDATE', [
    id,
    room,
  ])
  if (board.rowCount === 0) return

  if (cards === 'keep') await db.query('UPDATE cards SET board_id = NULL WHERE board_id = $1', [id])
  else await refuseUnseen(db, id, seen)
  await db.query('DELETE FROM boards WHERE id = $1', [id])
}

async function refuseUnseen(db: Database, boardId: string, seen: string[]): Promise<void> {
  const { rows } = await db.query<{ title: string }>(
    'SELECT title FROM cards WHERE board_id = $1 AND id <> ALL ($2) ORDER BY number',
    [boardId, seen],
  )
  if (rows.length === 0) return

  const count = rows.length === 1 ? 'a card' : `${rows.length} cards`
  const titles = rows.slice(0, MAX_NAMED).map(({ title }) => `“${title}”`)
  const more = rows.length > MAX_NAMED ? ` and ${rows.length - MAX_NAMED} more` : ''
  throw new Rejected(
    'refused',
    `It has ${count} that you had not seen there: ${titles.join(', ')}${more}. Nothing was deleted.`,
  )
}
