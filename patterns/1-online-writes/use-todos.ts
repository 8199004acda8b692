import { createQueue, type Deliver } from '@write-patterns/client/queue'
import { useShape } from '@write-patterns/client/shape'
import { stillPending } from '@write-patterns/client/synced'
import { oldestFirst, todoActions, todosShape } from '@write-patterns/client/todos'
import type { Todo, Todos } from '@write-patterns/model/todo'
import { isRejected, type Write } from '@write-patterns/model/write'
import { useState } from 'react'

// Outside the component, so that writes keep their order when it unmounts and mounts again.
const deliver: Deliver<Todo> = createQueue(todosShape, { batch: true })

export function useTodos(): Todos {
  const synced = useShape(todosShape)
  // These only say how each write is doing. The list never shows them.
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
