import type { Table } from '@write-patterns/client'
import { v7 as uuid } from 'uuid'
import * as z from 'zod'
import type { Todo } from './todo.ts'

/** JavaScript and Postgres spell a UTC time differently. At one width, times sort as text. */
function sortableTime(time: string): string {
  const [, date, clock, fraction = ''] =
    /^(.{10})[T ](.{8})(?:\.(\d+))?(?:Z|\+00.*)$/.exec(time) ?? []
  return date ? `${date}T${clock}.${fraction.padEnd(6, '0')}Z` : time
}

export const todosTable: Table<Todo> = {
  name: 'todos',
  schema: z.object({
    id: z.string(),
    title: z.string(),
    completed: z.boolean(),
    created_at: z.string().overwrite(sortableTime),
  }),
}

export function oldestFirst(a: Todo, b: Todo): number {
  if (a.created_at !== b.created_at) return a.created_at < b.created_at ? -1 : 1
  return a.id < b.id ? -1 : 1
}

export function newTodo(title: string, completed = false): Todo {
  return { id: uuid(), title, completed, created_at: sortableTime(new Date().toISOString()) }
}
