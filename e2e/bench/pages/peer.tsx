// TanStack DB with its Electric collection and offline transactions, under the same list.
import { electricCollectionOptions } from '@tanstack/electric-db-collection'
import { startOfflineExecutor } from '@tanstack/offline-transactions'
import { createCollection, createTransaction, useLiveQuery } from '@tanstack/react-db'
import { TodoPanel } from '@write-patterns/ui/todo-panel'
import { useState } from 'react'
import { createRoot } from 'react-dom/client'
import { sendTo } from '../../peers/apps/send.ts'
import { newTodo, shape } from '../../peers/apps/todos.ts'

export async function mount(root, room) {
  const todos = createCollection(electricCollectionOptions(shape))
  const send = sendTo(`/api/mutations?room=${room}`)
  const offline = startOfflineExecutor({ collections: { todos }, mutationFns: { send } })
  await offline.waitForInit()

  // Without its outbox it is at its quickest, and keeps neither order nor unsent writes.
  const sendAtOnce = ({ transaction }) => send({ transaction, idempotencyKey: transaction.id })
  const begin =
    new URLSearchParams(location.search).get('outbox') === 'no'
      ? () => createTransaction({ mutationFn: sendAtOnce, autoCommit: false })
      : () => offline.createOfflineTransaction({ mutationFnName: 'send', autoCommit: false })

  function Peer() {
    const { data, isReady } = useLiveQuery((query) =>
      query.from({ todo: todos }).orderBy(({ todo }) => todo.created_at),
    )
    const [pending, setPending] = useState([])

    async function write(operation, id, mutate) {
      const transaction = begin()
      const entry = { operation, value: { id }, status: 'sending' }
      transaction.mutate(mutate)
      setPending((all) => [...all, entry])
      await transaction.commit()
      setPending((all) => all.filter((each) => each !== entry))
    }

    const list = {
      ready: isReady,
      todos: data,
      pending,
      rejected: [],
      add(title) {
        const todo = { ...newTodo(title), completed: false }
        write('insert', todo.id, () => todos.insert(todo))
      },
      change: ({ id }, changes) =>
        write('update', id, () => todos.update(id, (draft) => Object.assign(draft, changes))),
    }
    return (
      <TodoPanel about={{ number: 0, name: 'TanStack DB', summary: 'The peer.' }} list={list} />
    )
  }
  createRoot(root).render(<Peer />)
}
