import { lazy } from '@write-patterns/client/lazy'
import { overlay } from '@write-patterns/client/overlay'
import { createShape, type Shape, useShape } from '@write-patterns/client/shape'
import { newWrite } from '@write-patterns/client/table'
import type { RejectedWrite, Write } from '@write-patterns/model/write'
import { openOutbox } from '@write-patterns/shared-persistent/open-outbox'
import type { Outbox } from '@write-patterns/shared-persistent/outbox'
import { v7 as uuid } from 'uuid'
import { useSnapshot } from 'valtio/react'
import * as z from 'zod'

export const LANES = { todo: 'To do', doing: 'Doing', done: 'Done' } as const

const cardSchema = z.object({
  id: z.string(),
  title: z.string(),
  lane: z.enum(['todo', 'doing', 'done']),
  position: z.number(),
})
export type Card = z.infer<typeof cardSchema>
export type Place = Pick<Card, 'lane' | 'position'>

const cardsShape: Shape<Card> = createShape({ name: 'cards', schema: cardSchema })
const cardsOutbox: () => Outbox<Card> = lazy(() => openOutbox(cardsShape))

export interface Cards {
  ready: boolean
  cards: Card[]
  pending: readonly Write<Card>[]
  rejected: readonly RejectedWrite<Card>[]
  problem: string | undefined
  add(title: string, place: Place): void
  move(card: Card, place: Place): void
  remove(card: Card): void
  dismiss(writeId: string): void
}

export function useCards(): Cards {
  const outbox = cardsOutbox()
  const synced = useShape(cardsShape)
  const { pending, rejected, problem } = useSnapshot(outbox.state, { sync: true })

  return {
    ready: synced.ready,
    // Two people can pick one position. The id breaks the tie the same way for both.
    cards: overlay(synced.rows, pending).sort(
      (a, b) => a.position - b.position || (a.id < b.id ? -1 : 1),
    ),
    pending,
    rejected,
    problem,
    add: (title, place) =>
      outbox.add([newWrite({ operation: 'insert', value: { id: uuid(), title, ...place } })]),
    move: (card, place) =>
      outbox.add([newWrite({ operation: 'update', value: { id: card.id, ...place } }, card)]),
    remove: (card) => outbox.add([newWrite({ operation: 'delete', value: { id: card.id } }, card)]),
    dismiss: outbox.dismiss,
  }
}
