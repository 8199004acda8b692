import type { OfflineExecutor } from '@tanstack/offline-transactions'
import { type Collection, useLiveQuery } from '@tanstack/react-db'
import type { ReactNode } from 'react'
import { List } from './list.tsx'
import { newTodo, type Todo } from './todos.ts'

interface Props {
  todos: Collection<Todo>
  offline: OfflineExecutor
}

export function DbList({ todos, offline }: Props): ReactNode {
  const { data } = useLiveQuery((query) =>
    query.from({ todo: todos }).orderBy(({ todo }) => todo.created_at),
  )

  function add(title: string): void {
    const write = offline.createOfflineTransaction({ mutationFnName: 'send', autoCommit: false })
    write.mutate(() => todos.insert(newTodo(title)))
    write.commit().catch(console.error)
  }
  return <List todos={data} onAdd={add} />
}
