import {
  insert,
  isRejected,
  MAX_WRITES_PER_REQUEST,
  type Rows,
  remove,
  type TableWrite,
  update,
  type Writes,
  writesTo,
} from '@write-patterns/client'
import { newTodo, oldestFirst, todosTable } from './table.ts'
import type { Todo, TodoActions, TodoChanges, Todos } from './todo.ts'

/** For a pattern that writes SQL. The list then uses its own writes only to say what is pending or failed. */
export interface TodoStatements<Statement> {
  add(todo: Todo): Statement
  change(id: string, changes: TodoChanges): Statement
  remove(ids: string[]): Statement
}

/** Each action is one transaction. How it then travels is up to the pattern. */
export function actionsOn<Statement>(
  transact: (writes: TableWrite[], statement?: Statement) => void,
  statements?: TodoStatements<Statement>,
): TodoActions {
  return {
    add(title, completed): void {
      const todo = newTodo(title, completed === true)
      transact([insert(todosTable, todo)], statements?.add(todo))
    },
    change(todo, changes): void {
      transact([update(todosTable, todo, changes)], statements?.change(todo.id, changes))
    },
    remove(todos): void {
      // A longer list would not fit in one transaction.
      for (let start = 0; start < todos.length; start += MAX_WRITES_PER_REQUEST) {
        const some = todos.slice(start, start + MAX_WRITES_PER_REQUEST)
        const writes = some.map((todo) => remove(todosTable, todo))
        transact(writes, statements?.remove(some.map(({ id }) => id)))
      }
    },
  }
}

/** What the panel takes, from any pattern's rows and writes. */
export function asTodos(
  { ready, loaded, loading, trouble, rows }: Rows<Todo>,
  writes: Writes,
  actions: TodoActions = actionsOn(writes.transact),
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
    ...actions,
  }
}
