import type { Todo } from '@write-patterns/model/todo'
import type { Write } from '@write-patterns/model/write'
import type { Statement } from './database/protocol.ts'

/** The app's side of the pattern: plain SQL on the view, with no word of the network. */
export function toStatement({ operation, value, original }: Write<Todo>): Statement {
  if (operation === 'delete') return ['DELETE FROM todos WHERE id = $1', [value.id]]
  if (operation === 'insert') {
    const { id, title, completed, created_at } = value
    return ['INSERT INTO todos VALUES ($1, $2, $3, $4)', [id, title, completed, created_at]]
  }
  // If the row went while it was being edited, the edit is logged all the same. The server then
  // rejects it, and the person gets their text back, as for any other edit of a deleted row.
  return [
    `WITH edited AS (
       UPDATE todos SET title = coalesce($2, title), completed = coalesce($3, completed)
       WHERE id = $1 RETURNING id
     ) SELECT log_change('update', $4, $5) WHERE NOT EXISTS (TABLE edited)`,
    [value.id, value.title, value.completed, value, original],
  ]
}
