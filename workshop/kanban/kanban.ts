import type { Writes } from '@write-patterns/client'
import type { Placement } from './place.ts'
import type { Board, Card, Lane } from './tables.ts'

export type NewCard = Pick<Card, 'id' | 'title' | 'lane' | 'position' | 'board_id'>
export type CardChanges = Partial<Pick<Card, 'title' | 'due' | 'labels' | 'estimate' | 'board_id'>>

/** All that the components know of a pattern. Each action is one transaction of row writes. */
export interface Kanban {
  ready: boolean
  /** False while an empty board would mean "unknown". */
  loaded: boolean
  /** A sentence for the person when boards or cards are not syncing. */
  trouble: string | undefined
  boards: Board[]
  /** Of every board, in no particular order. */
  cards: Card[]
  writes: Writes
  /** The exact sum of a lane's estimates. */
  estimateOf(boardId: string | null, lane: Lane): string

  addBoard(board: Board): void
  renameBoard(board: Board, name: string): void

  addCard(card: NewCard): void
  editCard(card: Card, changes: CardChanges): void
  moveCard(card: Card, lane: Lane, placement: Placement<Card>): void
  removeCard(card: Card): void
}
