import type { Todo, TodoActions } from '@write-patterns/model/todo'
import type { Write } from '@write-patterns/model/write'
import { v7 as uuid } from 'uuid'
import * as z from 'zod'
import { createShape, type Shape } from './shape.ts'
import { newWrite, type Table } from './table.ts'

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

export const todosShape: Shape<Todo> = createShape(todosTable)

export function oldestFirst(a: Todo, b: Todo): number {
  if (a.created_at !== b.created_at) return a.created_at < b.created_at ? -1 : 1
  return a.id < b.id ? -1 : 1
}

/** Turns what a person does into writes. How they then travel is up to the pattern. */
export function todoActions(submit: (writes: Write<Todo>[]) => void): TodoActions {
  return {
    add(title): void {
      const created_at = sortableTime(new Date().toISOString())
      const value = { id: uuid(), title, completed: false, created_at }
      submit([newWrite({ operation: 'insert', value })])
    },
    change(todo, changes): void {
      submit([newWrite({ operation: 'update', value: { id: todo.id, ...changes } }, todo)])
    },
    remove(todos): void {
      submit(todos.map((todo) => newWrite({ operation: 'delete', value: { id: todo.id } }, todo)))
    },
  }
}
