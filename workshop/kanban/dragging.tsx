import {
  closestCorners,
  DndContext,
  type DragEndEvent,
  DragOverlay,
  KeyboardSensor,
  PointerSensor,
  useSensor,
  useSensors,
} from '@dnd-kit/core'
import { sortableKeyboardCoordinates } from '@dnd-kit/sortable'
import { type ReactElement, type ReactNode, useState } from 'react'
import type { Kanban } from './kanban.ts'
import { placeAt } from './place.ts'
import { type Card, LANE_TITLES, LANES, type Lane } from './tables.ts'

interface Props {
  /** One board's cards, in order. */
  cards: Card[]
  onMove: Kanban['moveCard']
  children: ReactNode
}

export function Dragging({ cards, onMove, children }: Props): ReactElement {
  const [draggedId, setDraggedId] = useState<unknown>()
  const sensors = useSensors(
    useSensor(PointerSensor),
    useSensor(KeyboardSensor, {
      coordinateGetter: sortableKeyboardCoordinates,
      scrollBehavior: 'auto',
    }),
  )
  const cardOf = (id: unknown): Card | undefined => cards.find((card) => card.id === id)
  const laneOf = (id: unknown): Lane | undefined =>
    cardOf(id)?.lane ?? LANES.find((lane) => lane === id)

  function drop({ active, over }: DragEndEvent): void {
    const [card, target, lane] = [cardOf(active.id), cardOf(over?.id), laneOf(over?.id)]
    if (!card || !lane || target === card) return

    const inLane = cards.filter((each) => each.lane === lane)
    const others = inLane.filter((each) => each !== card)
    onMove(card, lane, placeAt(others, target ? inLane.indexOf(target) : others.length))
  }

  function describe(id: unknown): string {
    const lane = laneOf(id)
    return lane ? `${LANE_TITLES[lane]}${cardOf(id) ? `, at ${cardOf(id)?.title}` : ''}` : 'no lane'
  }

  return (
    <DndContext
      sensors={sensors}
      collisionDetection={closestCorners}
      onDragStart={({ active }) => setDraggedId(active.id)}
      onDragEnd={drop}
      accessibility={{
        announcements: {
          onDragStart: ({ active }) => `Picked up ${cardOf(active.id)?.title}.`,
          onDragOver: ({ over }) => `Over ${describe(over?.id)}.`,
          onDragEnd: ({ over }) => `Dropped in ${describe(over?.id)}.`,
          onDragCancel: () => 'Put back.',
        },
      }}
    >
      {children}
      <DragOverlay dropAnimation={null} transition="none">
        <div className="card lifted" translate="no">
          {cardOf(draggedId)?.title}
        </div>
      </DragOverlay>
    </DndContext>
  )
}
