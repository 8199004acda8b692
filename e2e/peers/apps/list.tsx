import type { ReactNode } from 'react'
import type { Todo } from './todos.ts'

interface Props {
  todos: readonly Todo[]
  onAdd(title: string): void
}

export function List({ todos, onAdd }: Props): ReactNode {
  return (
    <main>
      <input
        aria-label="New todo"
        onKeyDown={({ key, currentTarget }) => {
          if (key !== 'Enter') return
          onAdd(currentTarget.value)
          currentTarget.value = ''
        }}
      />
      <ul>
        {todos.map(({ id, title }) => (
          <li key={id}>{title}</li>
        ))}
      </ul>
    </main>
  )
}
