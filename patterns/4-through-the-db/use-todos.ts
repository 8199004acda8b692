import { type Client, defaultClient } from '@write-patterns/client/client'
import { insert, remove, update } from '@write-patterns/client/table'
import { asTodos, inTransactions, newTodo, todosTable } from '@write-patterns/client/todos'
import type { Todos } from '@write-patterns/model/todo'
import { type Definition, defineDatabase } from './database.ts'
import { useChangeLog, useTable } from './hooks.ts'
import { sql } from './sql.ts'

export const SCHEMA: string = `
  CREATE TABLE todos (
    id uuid PRIMARY KEY,
    title text NOT NULL,
    completed boolean NOT NULL DEFAULT false,
    created_at timestamptz NOT NULL DEFAULT now()
  )`

export const todosDatabase: Definition = defineDatabase('todos', SCHEMA)

export function useTodos(client: Client = defaultClient): Todos {
  const db = todosDatabase(client)

  // There is no overlay here: the view has already laid the pending writes over the synced rows.
  // `db.transact(sql)` is enough to write. `attempt` also tells the panel, which does not wait.
  return {
    ...asTodos(useTable(db, todosTable), useChangeLog(db)),
    add(title, completed) {
      const todo = newTodo(title, completed === true)
      db.attempt(
        [insert(todosTable, todo)],
        sql`INSERT INTO todos VALUES (${todo.id}, ${title}, ${todo.completed}, ${todo.created_at})`,
      )
    },
    change(todo, { title, completed }) {
      db.attempt(
        [update(todosTable, todo, { title, completed })],
        sql`UPDATE todos SET title = coalesce(${title}, title), completed = coalesce(${completed}, completed)
            WHERE id = ${todo.id}`,
      )
    },
    remove(todos) {
      for (const some of inTransactions(todos)) {
        db.attempt(
          some.map((todo) => remove(todosTable, todo)),
          sql`DELETE FROM todos WHERE id = ANY (${some.map(({ id }) => id)})`,
        )
      }
    },
  }
}
