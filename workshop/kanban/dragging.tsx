import {
  type CollisionDetection,
  DndContext,
  type DragEndEvent,
  DragOverlay,
  type KeyboardCoordinateGetter,
  KeyboardSensor,
  PointerSensor,
  useSensor,
  useSensors,
} from '@dnd-kit/core'
import { type ReactElement, type ReactNode, useLayoutEffect, useRef, useState } from 'react'
import { laneOf, targetAfterKey, targetUnderPointer } from './aim.ts'
import type { Kanban } from './kanban.ts'
import { placeAt } from './place.ts'
import { type Card, LANE_TITLES } from './tables.ts'

interface Props {
  /** One board's cards, in order. */
  cards: Card[]
  onMove: Kanban['moveCard']
  children: ReactNode
}

export function Dragging({ cards, onMove, children }: Props): ReactElement {
  const [draggedId, setDraggedId] = useState<unknown>()
  // The keyboard's sensor keeps the function that it had when the drag began, so that reads refs.
  const latest = useRef(cards)
  const aimed = useRef('')
  const handle = useRef<HTMLElement>(null)

  useLayoutEffect(() => {
    latest.current = cards
    // A card that changes lane is a new element, and may come long after the drop.
    if (handle.current?.isConnected === false && document.activeElement === document.body) {
      handle.current = document.getElementById(handle.current.id)
      handle.current?.focus()
    }
    if (document.activeElement !== handle.current) handle.current = null
  })

  const coordinateGetter: KeyboardCoordinateGetter = (event, { active, context }) => {
    const target = targetAfterKey(latest.current, active, aimed.current, event.code)
    if (!target) return undefined
    event.preventDefault()
    aimed.current = target
    const node = context.droppableContainers.get(target)?.node.current
    const box = (node?.querySelector('.lane-end') ?? node)?.getBoundingClientRect()
    return box && { x: box.x, y: box.y }
  }
  const findTarget: CollisionDetection = (drag) => {
    const id = drag.pointerCoordinates ? targetUnderPointer(cards, drag) : aimed.current
    return id ? [{ id }] : []
  }
  const sensors = useSensors(
    useSensor(PointerSensor),
    useSensor(KeyboardSensor, { coordinateGetter, scrollBehavior: 'auto' }),
  )
  const cardOf = (id: unknown): Card | undefined => cards.find((card) => card.id === id)

  function drop({ active, over }: DragEndEvent): void {
    const [card, target, lane] = [cardOf(active.id), cardOf(over?.id), laneOf(cards, over?.id)]
    if (!card || !lane || target === card) return

    handle.current = document.getElementById(`card-${card.id}`)
    const inLane = cards.filter((each) => each.lane === lane)
    const others = inLane.filter((each) => each !== card)
    onMove(card, lane, placeAt(others, target ? inLane.indexOf(target) : others.length))
  }

  function describe(id: unknown): string {
    const lane = laneOf(cards, id)
    return lane ? `${LANE_TITLES[lane]}${cardOf(id) ? `, at ${cardOf(id)?.title}` : ''}` : 'no lane'
  }

  return (
    <DndContext
      sensors={sensors}
      collisionDetection={findTarget}
      onDragStart={({ active }) => {
        aimed.current = `${active.id}`
        setDraggedId(active.id)
      }}
      onDragEnd={drop}
      accessibility={{
        announcements: {
          onDragStart: ({ active }) => `Picked up ${cardOf(active.id)?.title}.`,
          onDragOver: ({ over }) => `Over ${describe(over?.id)}.`,
          onDragEnd: ({ over }) => (over ? `Dropped in ${describe(over.id)}.` : 'Put back.'),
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
