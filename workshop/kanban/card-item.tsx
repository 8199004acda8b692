import { useSortable } from '@dnd-kit/sortable'
import { Icon } from '@write-patterns/ui/icon'
import type { ReactElement } from 'react'
import type { Card } from './tables.ts'

interface Props {
  card: Card
  status: string
  onEdit(): void
  onRemove(): void
}

export function CardItem({ card, status, onEdit, onRemove }: Props): ReactElement {
  const { setNodeRef, setActivatorNodeRef, attributes, listeners, isDragging, isOver } =
    useSortable({ id: card.id })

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
        id={`card-${card.id}`}
        type="button"
        className="handle"
        dir="auto"
        translate="no"
        {...attributes}
        {...listeners}
      >
        {card.title}
      </button>
      <button
        type="button"
        className="wp-icon-button"
        aria-label={`Edit ${card.title}`}
        onClick={onEdit}
      >
        <Icon name="edit" />
      </button>
      <button
        type="button"
        className="wp-icon-button"
        aria-label={`Delete ${card.title}`}
        onClick={onRemove}
      >
        <Icon name="delete" />
      </button>
      <p className="details">
        {typeof card.number === 'bigint' && <span className="number">{`#${card.number}`}</span>}
        {[...new Set(card.labels)].filter(Boolean).map((label) => (
          <bdi key={label} className="chip" translate="no">
            {label}
          </bdi>
        ))}
        {card.due && <time dateTime={card.due}>{`Due ${card.due}`}</time>}
        {card.estimate && <span>{`Est. ${card.estimate}`}</span>}
        <span className="status">{status}</span>
      </p>
    </li>
  )
}
