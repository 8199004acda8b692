// Written against the docs of the first release, commit b93ddba. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import type { Card } from './cards.ts'
import { config as configOne } from './one/client/config.ts'
import { useOnlineTodos } from './online.ts'
import { useOptimisticCards } from './optimistic.ts'
import { useStoredCards, useStoredTodos } from './stored.ts'
import { config as configThree } from './three/client/config.ts'
import Todos from './three/index.tsx'
import { config as configTwo } from './two/client/config.ts'

for (const config of [configOne, configTwo, configThree]) {
  config.api = '/api'
  config.params = { room: 'blue' }
  config.storage = 'blue'
}

interface ListProps {
  name: string
  rows: string[]
  list: {
    ready: boolean
    pending: readonly unknown[]
    rejected: readonly { id: string; error: { message: string } }[]
    dismiss(id: string): void
  }
}

function List({ name, rows, list }: ListProps) {
  return (
    <section id={name} data-ready={list.ready} data-pending={list.pending.length}>
      <output>{rows.join(', ')}</output>
      {list.rejected.map(({ id, error }) => (
        <button type="button" key={id} onClick={() => list.dismiss(id)}>
          {error.message}
        </button>
      ))}
    </section>
  )
}

const titles = (todos: readonly { title: string }[]) => todos.map(({ title }) => title)
const places = (cards: Card[]) => cards.map(({ title, lane }) => `${title} in ${lane}`).sort()

export default function App() {
  const online = useOnlineTodos()
  const optimistic = useOptimisticCards()
  const todos = useStoredTodos()
  const cards = useStoredCards()

  const actions = {
    'Add online': () => online.add('Online'),
    'Add optimistically': () => optimistic.add('Optimistic'),
    'Add to both outboxes'() {
      todos.add('First')
      cards.add('Second')
      todos.add('Third')
      cards.add('Fourth')
    },
    'Be refused'() {
      online.add('#reject')
      optimistic.add('')
      cards.add('')
    },
    'Move the cards'() {
      for (const card of cards.cards) cards.move(card, 'done')
    },
    'Remove the cards': () => optimistic.cards.forEach(optimistic.remove),
  }

  return (
    <main>
      {Object.entries(actions).map(([name, act]) => (
        <button type="button" key={name} onClick={act}>
          {name}
        </button>
      ))}
      <List name="online" rows={titles(online.todos)} list={online} />
      <List name="optimistic" rows={places(optimistic.cards)} list={optimistic} />
      <List name="todos" rows={titles(todos.todos)} list={todos} />
      <List name="cards" rows={places(cards.cards)} list={cards} />
      <Todos />
    </main>
  )
}
