import type { CardChanges } from './kanban.ts'
import type { Card } from './tables.ts'

/** A card as the text of its form's fields. */
export type Draft = Record<keyof CardChanges, string>

export function draftOf(card: Card): Draft {
  return {
    title: card.title,
    due: card.due ?? '',
    labels: card.labels.join(', '),
    estimate: card.estimate ?? '',
    board_id: card.board_id ?? '',
  }
}

/** Only what this person changed, so that others' changes to the rest survive. Blank clears. */
export function changesBetween(before: Draft, after: Draft): CardChanges {
  const changes: CardChanges = {}
  if (after.title !== before.title) changes.title = after.title.trim()
  if (after.labels !== before.labels) {
    const labels = after.labels.split(',').map((label) => label.trim())
    changes.labels = [...new Set(labels)].filter(Boolean)
  }
  for (const column of ['due', 'estimate', 'board_id'] as const) {
    if (after[column] !== before[column]) changes[column] = after[column] || null
  }
  return changes
}
