import { patterns } from '@write-patterns/ui/patterns'
import { TodoPanel } from '@write-patterns/ui/todo-panel'
import type { ReactElement } from 'react'
import { useTodos } from './use-todos.ts'

export default function OptimisticState(): ReactElement {
  return <TodoPanel about={patterns[2]} list={useTodos()} />
}
