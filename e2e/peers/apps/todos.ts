import * as z from 'zod'

export const todoSchema = z.object({ id: z.string(), title: z.string(), created_at: z.string() })
export type Todo = z.infer<typeof todoSchema>

export const room = new URLSearchParams(location.search).get('room') ?? 'lobby'

// The API wants the id from the client. Made here, it is the same in every try.
export function newTodo(title: string): Todo {
  return { id: crypto.randomUUID(), title, created_at: new Date().toISOString() }
}

/** For TanStack DB, which syncs. */
export const shape = {
  id: 'todos',
  shapeOptions: {
    url: `${location.origin}/api/shapes/todos`,
    params: { table: 'todos', room },
    warnOnHttp: false,
    liveSse: true,
  },
  getKey: (todo: Todo): string => todo.id,
}

/** For TanStack Query, which fetches. */
export async function fetchTodos({ signal }: { signal: AbortSignal }): Promise<Todo[]> {
  const response = await fetch(`/api/list?room=${room}`, { signal })
  if (!response.ok) throw new Error('The list did not load.')
  return z.array(todoSchema).parse(await response.json())
}
