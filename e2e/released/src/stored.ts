// Written against the docs of the first release, commit b93ddba. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import { useSnapshot } from 'valtio/react'
import { type Card, cardSchema, newCard } from './cards.ts'
import { lazy } from './three/client/lazy.ts'
import { overlay } from './three/client/overlay.ts'
import { createShape, type Shape, useShape } from './three/client/shape.ts'
import { newWrite } from './three/client/table.ts'
import { oldestFirst, todoActions, todosShape } from './three/client/todos.ts'
import type { Todo, Todos } from './three/model/todo.ts'
import { openOutbox } from './three/open-outbox.ts'
import type { Outbox } from './three/outbox.ts'

const todosOutbox: () => Outbox<Todo> = lazy(() => openOutbox(todosShape))

export function useStoredTodos(): Todos {
  const outbox = todosOutbox()
  const synced = useShape(todosShape)
  const { pending, rejected, problem } = useSnapshot(outbox.state, { sync: true })

  return {
    ready: synced.ready,
    todos: overlay(synced.rows, pending).sort(oldestFirst),
    pending,
    rejected,
    problem,
    dismiss: outbox.dismiss,
    ...todoActions(outbox.add),
  }
}

const cardsShape: Shape<Card> = createShape({ name: 'cards', schema: cardSchema })
const cardsOutbox: () => Outbox<Card> = lazy(() => openOutbox(cardsShape))

export function useStoredCards() {
  const outbox = cardsOutbox()
  const synced = useShape(cardsShape)
  const { pending, rejected, problem } = useSnapshot(outbox.state, { sync: true })

  return {
    ready: synced.ready,
    cards: overlay(synced.rows, pending),
    pending,
    rejected,
    problem,
    dismiss: outbox.dismiss,
    add: (title: string) => outbox.add([newWrite({ operation: 'insert', value: newCard(title) })]),
    move: (card: Card, lane: Card['lane']) =>
      outbox.add([newWrite({ operation: 'update', value: { id: card.id, lane } }, card)]),
  }
}
