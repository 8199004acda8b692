import type { Table } from '@write-patterns/client'
import * as z from 'zod'

const boardSchema = z.object({ id: z.string(), name: z.string() })

// The defaults show until the server's values arrive, for an insert that left those columns out.
const cardSchema = z.object({
  id: z.string(),
  title: z.string(),
  lane: z.enum(['todo', 'doing', 'done']),
  position: z.number(),
  board_id: z.string().nullable().default(null),
  due: z.string().nullable().default(null),
  labels: z.array(z.string().nullable()).default([]),
  estimate: z.string().nullable().default(null),
  // The server assigns it, so a card has none until it has synced.
  number: z.bigint().nullish(),
})

export type Board = z.infer<typeof boardSchema>
export type Card = z.infer<typeof cardSchema>
export type Lane = Card['lane']

export const boardsTable: Table<Board> = { name: 'boards', schema: boardSchema }
export const cardsTable: Table<Card> = { name: 'cards', schema: cardSchema }

export const LANES: Lane[] = cardSchema.shape.lane.options
export const LANE_TITLES: Record<Lane, string> = { todo: 'To do', doing: 'Doing', done: 'Done' }

/** The board of the cards whose `board_id` is null. It has no row. */
export const DEFAULT_BOARD_NAME: string = 'Main board'
