import { useDroppable } from '@dnd-kit/core'
import { SortableContext } from '@dnd-kit/sortable'
import { AddBox } from '@write-patterns/ui/add-box'
import type { ReactElement, ReactNode } from 'react'
import { type Card, LANE_TITLES, type Lane } from './tables.ts'

interface Props {
  lane: Lane
  cards: Card[]
  /** Until then, `cards` are only those that were made here. */
  loaded: boolean
  estimate: string
  onAdd(title: string): void
  children: ReactNode
}

export function LanePanel({ lane, cards, loaded, estimate, onAdd, children }: Props): ReactElement {
  const { setNodeRef, isOver } = useDroppable({ id: lane })

  return (
    <section
      ref={setNodeRef}
      className="wp-panel board-lane"
      aria-label={LANE_TITLES[lane]}
      data-lane={lane}
    >
      <header>
        <h2>{LANE_TITLES[lane]}</h2>
        {loaded ? (
          <>
            <span className="chip">{cards.length}</span>
            <span className="total">
              Estimate <b>{estimate}</b>
            </span>
          </>
        ) : (
          <span className="total">Not loaded yet</span>
        )}
      </header>
      <AddBox label={`New card in ${LANE_TITLES[lane]}`} onAdd={onAdd} />
      <SortableContext items={cards}>
        <ul className="cards">{children}</ul>
      </SortableContext>
      <div className="lane-end" data-over={isOver} />
    </section>
  )
}
