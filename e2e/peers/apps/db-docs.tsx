// As in the README of @tanstack/offline-transactions, with the Electric collection's `awaitTxId`.
import { electricCollectionOptions } from '@tanstack/electric-db-collection'
import { NonRetriableError, startOfflineExecutor } from '@tanstack/offline-transactions'
import { createCollection } from '@tanstack/react-db'
import type { ReactNode } from 'react'
import * as z from 'zod'
import { DbList } from './db-list.tsx'
import { room, shape, type Todo } from './todos.ts'

const todos = createCollection(electricCollectionOptions<Todo>(shape))

const offline = startOfflineExecutor({
  collections: { todos },
  mutationFns: {
    async send({ transaction, idempotencyKey }) {
      const response = await fetch(`/api/todos?room=${room}`, {
        method: 'POST',
        headers: { 'Content-Type': 'application/json', 'Idempotency-Key': idempotencyKey },
        body: JSON.stringify(transaction.mutations[0].modified),
      })
      if (response.status === 422) throw new NonRetriableError('Invalid data')
      if (!response.ok) throw new Error('Server error')
      await todos.utils.awaitTxId(z.object({ txid: z.number() }).parse(await response.json()).txid)
    },
  },
})
await offline.waitForInit()

export default function App(): ReactNode {
  return <DbList todos={todos} offline={offline} />
}
