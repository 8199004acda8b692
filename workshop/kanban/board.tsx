import {
  closestCorners,
  DndContext,
  type DragEndEvent,
  DragOverlay,
  KeyboardSensor,
  PointerSensor,
  useDroppable,
  useSensor,
  useSensors,
} from '@dnd-kit/core'
import { SortableContext, sortableKeyboardCoordinates, useSortable } from '@dnd-kit/sortable'
import { AddBox } from '@write-patterns/ui/add-box'
import { Icon } from '@write-patterns/ui/icon'
import { type ReactElement, useState } from 'react'
import { placeIn } from './place.ts'
import { type Card, type Cards, LANES, useCards } from './use-cards.ts'
import '@write-patterns/ui/todo-panel.css'
import './board.css'

const LANE_NAMES: Card['lane'][] = Object.keys(LANES) as Card['lane'][]

export default function Board(): ReactElement {
  const board = useCards()
  const [draggedId, setDraggedId] = useState<unknown>()
  const sensors = useSensors(
    useSensor(PointerSensor),
    useSensor(KeyboardSensor, {
      coordinateGetter: sortableKeyboardCoordinates,
      scrollBehavior: 'auto',
    }),
  )
  const cardOf = (id: unknown): Card | undefined => board.cards.find((card) => card.id === id)
  const laneOf = (id: unknown): Card['lane'] | undefined =>
    cardOf(id)?.lane ?? LANE_NAMES.find((lane) => lane === id)

  function drop({ active, over }: DragEndEvent): void {
    const [card, lane] = [cardOf(active.id), laneOf(over?.id)]
    if (card && lane && over?.id !== card.id)
      board.move(card, placeIn(board.cards, lane, card, cardOf(over?.id)))
  }

  function describe(id: unknown): string {
    const lane = laneOf(id)
    return lane ? `${LANES[lane]}${cardOf(id) ? `, at ${cardOf(id)?.title}` : ''}` : 'no lane'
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
      {board.problem && (
        <p role="alert" className="wp-note wp-alert">
          {board.problem}
        </p>
      )}
      {board.rejected.map(({ id, value, original, error }) => (
        <p key={id} role="alert" className="wp-note wp-alert">
          “{'title' in value ? value.title : original?.title}”: {error.message}
          <button type="button" onClick={() => board.dismiss(id)}>
            Dismiss
          </button>
        </p>
      ))}
      <div className="board" data-ready={board.ready} data-pending={board.pending.length}>
        {LANE_NAMES.map((lane) => (
          <Lane key={lane} lane={lane} board={board} />
        ))}
      </div>
      <DragOverlay dropAnimation={null} transition="none">
        <div className="card">{cardOf(draggedId)?.title}</div>
      </DragOverlay>
    </DndContext>
  )
}

function Lane({ lane, board }: { lane: Card['lane']; board: Cards }): ReactElement {
  const { setNodeRef, isOver } = useDroppable({ id: lane })
  const cards = board.cards.filter((card) => card.lane === lane)

  return (
    <section className="wp-panel" aria-label={LANES[lane]}>
      <header>
        <h2>{LANES[lane]}</h2>
      </header>
      <AddBox
        label={`New card in ${LANES[lane]}`}
        onAdd={(title) => board.add(title, placeIn(board.cards, lane))}
      />
      <SortableContext items={cards}>
        <ul className="cards">
          {cards.map((card) => (
            <CardItem key={card.id} card={card} board={board} />
          ))}
        </ul>
      </SortableContext>
      <div ref={setNodeRef} className="lane-end" data-over={isOver} />
    </section>
  )
}

function CardItem({ card, board }: { card: Card; board: Cards }): ReactElement {
  const { setNodeRef, setActivatorNodeRef, attributes, listeners, isDragging, isOver } =
    useSortable({ id: card.id })
  const status = board.pending.findLast(({ value }) => value.id === card.id)?.status ?? 'synced'

  return (
    <li
      ref={setNodeRef}
      className="card"
      data-dragging={isDragging}
      data-over={isOver}
      data-state={status}
    >
      <button
        ref={setActivatorNodeRef}
        type="button"
        className="handle"
        dir="auto"
        {...attributes}
        {...listeners}
      >
        {card.title}
      </button>
      <small>{status}</small>
      <button
        type="button"
        className="wp-icon-button"
        aria-label={`Delete ${card.title}`}
        onClick={() => board.remove(card)}
      >
        <Icon name="delete" />
      </button>
    </li>
  )
}
