// As in "Persist mutations" in TanStack Query's guide, and the offline example that it links to.
import { createAsyncStoragePersister } from '@tanstack/query-async-storage-persister'
import { QueryClient, useMutation, useQuery } from '@tanstack/react-query'
import { PersistQueryClientProvider } from '@tanstack/react-query-persist-client'
import type { ReactNode } from 'react'
import { List } from './list.tsx'
import { fetchTodos, newTodo, room, type Todo } from './todos.ts'

const persister = createAsyncStoragePersister({ storage: localStorage })
const client = new QueryClient({ defaultOptions: { queries: { gcTime: 1000 * 60 * 60 * 24 } } })
const queryKey = ['todos']
const mutationKey = ['addTodo']

client.setMutationDefaults(mutationKey, {
  async mutationFn(todo: Todo) {
    const response = await fetch(`/api/todos?room=${room}`, {
      method: 'POST',
      headers: { 'Content-Type': 'application/json' },
      body: JSON.stringify(todo),
    })
    if (!response.ok) throw new Error('The todo was not added.')
  },
  async onMutate(todo) {
    await client.cancelQueries({ queryKey })
    client.setQueryData<Todo[]>(queryKey, (old = []) => [...old, todo])
  },
  onError(_error, todo) {
    client.setQueryData<Todo[]>(queryKey, (old) => old?.filter(({ id }) => id !== todo.id))
  },
  onSettled() {
    client.invalidateQueries({ queryKey })
  },
  retry: 3,
})

function Todos(): ReactNode {
  const { data = [] } = useQuery({ queryKey, queryFn: fetchTodos })
  const { mutate } = useMutation<void, Error, Todo>({ mutationKey })
  return <List todos={data} onAdd={(title) => mutate(newTodo(title))} />
}

function resume(): void {
  client.resumePausedMutations().then(() => client.invalidateQueries())
}

export default function App(): ReactNode {
  return (
    <PersistQueryClientProvider client={client} persistOptions={{ persister }} onSuccess={resume}>
      <Todos />
    </PersistQueryClientProvider>
  )
}
