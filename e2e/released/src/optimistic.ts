// Written against the docs of the first release, commit b93ddba. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import { type Card, cardSchema, newCard } from './cards.ts'
import { overlay } from './two/client/overlay.ts'
import { createQueue, type Deliver } from './two/client/queue.ts'
import { createShape, useShape } from './two/client/shape.ts'
import { stillPending } from './two/client/synced.ts'
import { newWrite } from './two/client/table.ts'
import { useOptimisticWrites } from './two/use-optimistic-writes.ts'

const cardsShape = createShape({ name: 'cards', schema: cardSchema })
const deliver: Deliver<Card> = createQueue(cardsShape, { batch: true, paintFirst: true })

export function useOptimisticCards() {
  const synced = useShape(cardsShape)
  const { writes, rejected, submit, dismiss } = useOptimisticWrites(deliver)
  const pending = stillPending(writes, synced)

  return {
    ready: synced.ready,
    cards: overlay(synced.rows, pending),
    pending,
    rejected,
    dismiss,
    add: (title: string) => submit([newWrite({ operation: 'insert', value: newCard(title) })]),
    remove: (card: Card) =>
      submit([newWrite({ operation: 'delete', value: { id: card.id } }, card)]),
  }
}
