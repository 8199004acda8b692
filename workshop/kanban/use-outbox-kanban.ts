import { type Client, insert, remove, type Transaction, update } from '@write-patterns/client'
import { useOutbox } from '@write-patterns/shared-persistent/use-outbox'
import { useOverlay } from '@write-patterns/shared-persistent/use-overlay'
import { deletionIn } from './delete-board.ts'
import type { Kanban } from './kanban.ts'
import { sum } from './sum.ts'
import { boardsTable, type Card, cardsTable } from './tables.ts'

/** The board on pattern 3. */
export function useOutboxKanban(client: Client): Kanban {
  const outbox = useOutbox(client)
  const boards = useOverlay(client, boardsTable, outbox.pending)
  const cards = useOverlay(client, cardsTable, outbox.pending)
  const { transact } = outbox

  const cardsOn = (boardId: string | null): Card[] =>
    cards.rows.filter((card) => card.board_id === boardId)

  return {
    ready: boards.ready && cards.ready,
    loaded: boards.loaded && cards.loaded,
    trouble: cards.trouble ?? boards.trouble,
    boards: boards.rows,
    cards: cards.rows,
    writes: {
      ...outbox,
      pending: outbox.pending.filter(isOurs),
      rejected: outbox.rejected.filter(isOurs),
    },
    estimateOf: (boardId, lane) =>
      sum(cardsOn(boardId).map((card) => (card.lane === lane ? card.estimate : null))),

    addBoard: (board) => transact([insert(boardsTable, board)]),
    renameBoard: (board, name) => transact([update(boardsTable, board, { name })]),

    addCard: (card) => transact([insert(cardsTable, card)]),
    editCard: (card, changes) => transact([update(cardsTable, card, changes)]),
    moveCard: (card, lane, { position, shifts }) =>
      transact([
        update(cardsTable, card, { lane, position }),
        ...shifts.map((shift) => update(cardsTable, shift.row, { position: shift.position })),
      ]),
    removeCard: (card) => transact([remove(cardsTable, card)]),
  }
}

/** A client has one outbox, and in the lab the todo list uses it too. */
function isOurs({ writes, call }: Transaction): boolean {
  if (call) return deletionIn({ call }) !== undefined
  return writes.some(({ table }) => table === boardsTable.name || table === cardsTable.name)
}
