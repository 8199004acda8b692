import type { Todo, TodoActions, Todos } from '@write-patterns/model/todo'
import { MAX_WRITES_PER_REQUEST } from '@write-patterns/model/wire'
import { isRejected, type Write } from '@write-patterns/model/write'
import { v7 as uuid } from 'uuid'
import * as z from 'zod'
import { createShape, type Shape } from './shape.ts'
import { newWrite, type Table, toTableWrite, writesTo } from './table.ts'
import type { Rows } from './use-rows.ts'
import type { Writes } from './writes.ts'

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

export function newTodo(title: string, completed = false): Todo {
  return { id: uuid(), title, completed, created_at: sortableTime(new Date().toISOString()) }
}

/** Turns what a person does into writes. How they then travel is up to the pattern. */
export function todoActions(submit: (writes: Write<Todo>[]) => void): TodoActions {
  return {
    add(title, completed): void {
      submit([newWrite({ operation: 'insert', value: newTodo(title, completed === true) })])
    },
    change(todo, changes): void {
      submit([newWrite({ operation: 'update', value: { id: todo.id, ...changes } }, todo)])
    },
    remove(todos): void {
      for (const some of inTransactions(todos)) {
        submit(some.map((todo) => newWrite({ operation: 'delete', value: { id: todo.id } }, todo)))
      }
    },
  }
}

/** Splits a list that is too long for one transaction. */
export function inTransactions<T>(all: readonly T[]): T[][] {
  const length = Math.ceil(all.length / MAX_WRITES_PER_REQUEST)
  return Array.from({ length }, (_, index) =>
    all.slice(index * MAX_WRITES_PER_REQUEST, (index + 1) * MAX_WRITES_PER_REQUEST),
  )
}

/** What the panel takes, from any pattern's rows and writes. Each action is one transaction. */
export function asTodos(
  { ready, loaded, loading, trouble, rows }: Rows<Todo>,
  writes: Writes,
): Todos {
  return {
    ready,
    loaded,
    loading,
    trouble,
    stuck: writes.stuck,
    todos: rows.sort(oldestFirst),
    pending: writesTo(todosTable, writes.pending),
    rejected: writesTo(todosTable, writes.rejected).filter(isRejected),
    problem: writes.problem,
    dismiss: writes.dismiss,
    ...todoActions((made) => writes.transact(made.map((write) => toTableWrite(todosTable, write)))),
  }
}
