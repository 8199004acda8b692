import { type Client, insert, remove, update } from '@write-patterns/client'
import { sql, useLiveQuery, useOutbox, useTable } from '@write-patterns/pglite'
import * as z from 'zod'
import { kanbanDatabase } from './database.ts'
import type { Kanban } from './kanban.ts'
import { boardsTable, cardsTable } from './tables.ts'

const TOTALS: string = `
  SELECT board_id, lane, trim_scale(sum(estimate)) AS total
  FROM cards WHERE estimate IS NOT NULL GROUP BY board_id, lane`
const totalSchema = z.object({
  board_id: z.string().nullable(),
  lane: z.string(),
  total: z.string(),
})

/** The board on pattern 4. `attempt` is told what its SQL is for, so that a failure gets a notice. */
export function useDatabaseKanban(client: Client): Kanban {
  const db = kanbanDatabase(client)
  const boards = useTable(db, boardsTable)
  const cards = useTable(db, cardsTable)
  const totals = useLiveQuery(db, TOTALS, totalSchema)
  const outbox = useOutbox(db)

  return {
    ready: boards.ready && cards.ready,
    loaded: boards.loaded && cards.loaded,
    trouble: cards.trouble ?? boards.trouble,
    boards: boards.rows,
    cards: cards.rows,
    writes: { ...outbox, problem: outbox.problem ?? totals.error },
    estimateOf: (boardId, lane) =>
      totals.rows.find((row) => row.board_id === boardId && row.lane === lane)?.total ?? '0',

    addBoard: (board) =>
      db.attempt(
        [insert(boardsTable, board)],
        sql`INSERT INTO boards (id, name) VALUES (${board.id}, ${board.name})`,
      ),
    renameBoard: (board, name) =>
      db.attempt(
        [update(boardsTable, board, { name })],
        sql`UPDATE boards SET name = ${name} WHERE id = ${board.id}`,
      ),

    addCard: (card) =>
      db.attempt(
        [insert(cardsTable, card)],
        sql`INSERT INTO cards (id, title, lane, position, board_id)
            VALUES (${card.id}, ${card.title}, ${card.lane}, ${card.position}, ${card.board_id})`,
      ),
    // The changes are laid over the row as it is now, and only columns that then differ are sent.
    editCard: (card, changes) =>
      db.attempt(
        [update(cardsTable, card, changes)],
        sql`UPDATE cards SET (title, due, labels, estimate, board_id) = (
              SELECT title, due, labels, estimate, board_id
              FROM jsonb_populate_record(cards, ${JSON.stringify(changes)})
            ) WHERE id = ${card.id}`,
      ),
    // Not SQL, which changes rows in any order: a notice takes the first for the one that was moved.
    moveCard: (card, lane, { position, shifts }) =>
      db.attempt([
        update(cardsTable, card, { lane, position }),
        ...shifts.map((shift) => update(cardsTable, shift.row, { position: shift.position })),
      ]),
    removeCard: (card) =>
      db.attempt([remove(cardsTable, card)], sql`DELETE FROM cards WHERE id = ${card.id}`),
  }
}
