import { patterns } from '@write-patterns/ui/patterns'
import { TodoPanel } from '@write-patterns/ui/todo-panel'
import type { ReactElement } from 'react'
import { useTodos } from './use-todos.ts'

export default function SharedPersistent(): ReactElement {
  return <TodoPanel about={patterns[3]} list={useTodos()} />
}
