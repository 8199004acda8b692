import type { Write } from '@write-patterns/client'
import type { Todo } from '@write-patterns/todos'

export function describeWrite(write: Write<Todo>): { verb: string; title: string } {
  const title = write.original?.title ?? ''
  if (write.operation === 'insert') return { verb: 'Add', title: write.value.title }
  if (write.operation === 'delete') return { verb: 'Delete', title }
  if (write.value.title) return { verb: 'Rename to', title: write.value.title }
  return { verb: write.value.completed ? 'Tick' : 'Untick', title }
}
