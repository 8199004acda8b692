import { writesTo } from '@write-patterns/client/table'
import { newTransaction } from '@write-patterns/client/writes/transaction'
import type { Write } from '@write-patterns/model'
import { actionsOn, type Todo, type TodoActions, todosTable } from '@write-patterns/todos'
import { createShape, type Shape } from './shape.ts'

export * from '@write-patterns/todos'

export const todosShape: Shape<Todo> = createShape(todosTable)

/** Turns what a person does into writes that are each a transaction. */
export function todoActions(submit: (writes: Write<Todo>[]) => void): TodoActions {
  return actionsOn((writes) =>
    submit(writes.flatMap((write) => writesTo(todosTable, [newTransaction([write])]))),
  )
}
