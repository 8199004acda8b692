import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { QueryClient, useMutation, useMutationState, useQuery } from '@tanstack/react-query'
import {
  PersistQueryClientProvider,
  type PersistQueryClientProviderProps,
} from '@tanstack/react-query-persist-client'
import type { ReactNode } from 'react'
import { List } from './list.tsx'
import { fetchTodos, newTodo, room, type Todo, todoSchema } from './todos.ts'

class Rejected extends Error {}
const REJECTIONS = [400, 403, 404, 409, 413, 422]

const client = new QueryClient({ defaultOptions: { queries: { gcTime: Infinity } } })
const queryKey = ['todos']
const mutationKey = ['addTodo']

const persistOptions: PersistQueryClientProviderProps['persistOptions'] = {
  // The defaults save once a second, and discard everything after a day.
  persister: createAsyncStoragePersister({ storage: localStorage, throttleTime: 0 }),
  maxAge: Infinity,
  // They also leave out a write that is being tried, and a list whose last refetch failed.
  dehydrateOptions: {
    shouldDehydrateMutation: ({ state }) => state.status === 'pending',
    shouldDehydrateQuery: ({ state }) => state.data !== undefined,
  },
}

function withTodos(list: Todo[], more: Todo[]): Todo[] {
  return [...list, ...more.filter((todo) => !list.some(({ id }) => id === todo.id))]
}

client.setMutationDefaults(mutationKey, {
  async mutationFn(todo: Todo) {
    const response = await fetch(`/api/todos?room=${room}`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json', 'Idempotency-Key': todo.id },
      body: JSON.stringify(todo),
      signal: AbortSignal.timeout(15_000),
    })
    // A page of HTML, from a proxy or a hotel's Wi-Fi, throws here and is tried again.
    await response.json()
    if (REJECTIONS.includes(response.status)) throw new Rejected('The todo was rejected.')
    if (!response.ok) throw new Error('The server has not taken the todo yet.')
  },
  // One at a time, in the order made.
  scope: { id: 'todos' },
  retry: (_failures, error) => !(error instanceof Rejected),
  retryDelay: (failures) => Math.min(500 * 2 ** failures, 5000),
  async onSuccess(_result, todo) {
    // A fetch that began before the write would take it off the screen again.
    await client.cancelQueries({ queryKey })
    client.setQueryData<Todo[]>(queryKey, (old = []) => withTodos(old, [todo]))
    client.invalidateQueries({ queryKey })
  },
})

function Todos(): ReactNode {
  const { data = [] } = useQuery({ queryKey, queryFn: fetchTodos, refetchInterval: 2000 })
  const { mutate } = useMutation<void, Error, Todo>({ mutationKey })
  // Kept out of the cached list, so that no refetch can hide them.
  const pending = useMutationState({
    filters: { mutationKey, status: 'pending' },
    select: ({ state }) => todoSchema.parse(state.variables),
  })
  return <List todos={withTodos(data, pending)} onAdd={(title) => mutate(newTodo(title))} />
}

// `resumePausedMutations` would skip the one that was being tried, and the rest wait behind it.
function resume(): void {
  for (const mutation of client.getMutationCache().getAll()) {
    mutation.continue().catch(console.error)
  }
}

export default function App(): ReactNode {
  return (
    <PersistQueryClientProvider client={client} persistOptions={persistOptions} onSuccess={resume}>
      <Todos />
    </PersistQueryClientProvider>
  )
}
