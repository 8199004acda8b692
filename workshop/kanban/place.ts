import type { Card, Place } from './use-cards.ts'

/**
 * Where a card lands: at `over`, or else at the end of `lane`. It takes a position between its new
 * neighbours, so a move writes one row and cannot undo other people's moves.
 */
export function placeIn(cards: Card[], lane: Card['lane'], moved?: Card, over?: Card): Place {
  const inLane = cards.filter((card) => card.lane === lane)
  const others = inLane.filter((card) => card !== moved)
  const index = over ? inLane.indexOf(over) : others.length
  const [before, after] = [others[index - 1]?.position, others[index]?.position]

  if (before === undefined) return { lane, position: (after ?? 1) - 1 }
  if (after === undefined) return { lane, position: before + 1 }
  return { lane, position: (before + after) / 2 }
}
