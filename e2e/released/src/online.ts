// Written against the docs of the first release, commit b93ddba. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import { useState } from 'react'
import { createQueue, type Deliver } from './one/client/queue.ts'
import { useShape } from './one/client/shape.ts'
import { stillPending } from './one/client/synced.ts'
import { oldestFirst, todoActions, todosShape } from './one/client/todos.ts'
import type { Todo, Todos } from './one/model/todo.ts'
import { isRejected, type Write } from './one/model/write.ts'

const deliver: Deliver<Todo> = createQueue(todosShape)

export function useOnlineTodos(): Todos {
  const synced = useShape(todosShape)
  const [writes, setWrites] = useState<Write<Todo>[]>([])

  function forget(id: string): void {
    setWrites((all) => all.filter((write) => write.id !== id))
  }

  async function submit(write: Write<Todo>): Promise<void> {
    setWrites((all) => [...all, write])
    const outcome = await deliver(write, (progress) => {
      setWrites((all) =>
        all.map((each) => (each.id === write.id ? { ...write, ...progress } : each)),
      )
    })
    if (outcome.status === 'accepted') forget(write.id)
  }

  return {
    ready: synced.ready,
    todos: [...synced.rows.values()].sort(oldestFirst),
    pending: stillPending(writes, synced),
    rejected: writes.filter(isRejected),
    dismiss: forget,
    ...todoActions((made) => made.forEach(submit)),
  }
}
