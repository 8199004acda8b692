import { patterns } from '@write-patterns/ui/patterns'
import { TodoPanel } from '@write-patterns/ui/todo-panel'
import type { ReactElement } from 'react'
import { useTodos } from './use-todos.ts'

export default function OnlineWrites(): ReactElement {
  return <TodoPanel about={patterns[1]} list={useTodos()} />
}
