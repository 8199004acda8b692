import { type Client, defaultClient } from '@write-patterns/client'
import { type Definition, sql, useOutbox, useTable } from '@write-patterns/pglite'
import { actionsOn, asTodos, type Todos, todosTable } from '@write-patterns/todos'
import { defineDatabase } from './database.ts'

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
  const actions = actionsOn(db.attempt, {
    add: ({ id, title, completed, created_at }) =>
      sql`INSERT INTO todos VALUES (${id}, ${title}, ${completed}, ${created_at})`,
    change: (id, { title, completed }) =>
      sql`UPDATE todos SET title = coalesce(${title}, title), completed = coalesce(${completed}, completed)
          WHERE id = ${id}`,
    remove: (ids) => sql`DELETE FROM todos WHERE id = ANY (${ids})`,
  })

  // There is no overlay here: the view has already laid the pending writes over the synced rows.
  return asTodos(useTable(db, todosTable), useOutbox(db), actions)
}
