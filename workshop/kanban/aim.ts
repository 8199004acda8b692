import { type CollisionDetection, pointerWithin } from '@dnd-kit/core'
import { type Card, LANES, type Lane } from './tables.ts'

// A target is the id of a card, whose place is taken, or the name of a lane, for its end.
// The lane is settled first: by distance alone, a long lane's cards are nearer than an empty lane.

export function laneOf(cards: Card[], target: unknown): Lane | undefined {
  return cards.find(({ id }) => id === target)?.lane ?? LANES.find((lane) => lane === target)
}

/** Outside every lane there is no target, so a drop there cancels. */
export function targetUnderPointer(
  cards: Card[],
  drag: Parameters<CollisionDetection>[0],
): string | undefined {
  const under = pointerWithin(drag)
  const lane = LANES.find((each) => under.some(({ id }) => id === each))
  const y = drag.pointerCoordinates?.y ?? 0
  const card = cards.find(
    (each) => each.lane === lane && y <= (drag.droppableRects.get(each.id)?.bottom ?? -1),
  )
  return card?.id ?? lane
}

const STEPS: Record<string, [across: number, down: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
}

/** Where an arrow key leads from the target `from`. At an edge, that is `from` again. */
export function targetAfterKey(
  cards: Card[],
  draggedId: unknown,
  from: string,
  key: string,
): string | undefined {
  const [step, lane] = [STEPS[key], laneOf(cards, from) ?? laneOf(cards, draggedId)]
  if (!step || !lane) return undefined

  function targetsIn(one: Lane): string[] {
    const ids = cards.filter((card) => card.lane === one).map(({ id }) => id)
    // In the card's own lane, the last card's place is the end.
    return one === laneOf(cards, draggedId) ? ids : [...ids, one]
  }
  const targets = targetsIn(LANES[LANES.indexOf(lane) + step[0]] ?? lane)
  const index = targetsIn(lane).indexOf(from) + step[1]
  return targets[Math.max(0, Math.min(index, targets.length - 1))]
}
