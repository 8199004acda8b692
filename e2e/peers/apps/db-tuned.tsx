import {
  BrowserCollectionCoordinator,
  createBrowserWASQLitePersistence,
  openBrowserWASQLiteOPFSDatabase,
  persistedCollectionOptions,
} from '@tanstack/browser-db-sqlite-persistence'
import {
  type ElectricCollectionUtils,
  electricCollectionOptions,
} from '@tanstack/electric-db-collection'
import { startOfflineExecutor } from '@tanstack/offline-transactions'
import { createCollection } from '@tanstack/react-db'
import type { ReactNode } from 'react'
import { DbList } from './db-list.tsx'
import { sendTo } from './send.ts'
import { room, shape, type Todo } from './todos.ts'

const persistence = createBrowserWASQLitePersistence({
  database: await openBrowserWASQLiteOPFSDatabase({ databaseName: 'todos.sqlite' }),
  coordinator: new BrowserCollectionCoordinator({ dbName: 'todos' }),
})
const todos = createCollection(
  persistedCollectionOptions<Todo, string | number, never, ElectricCollectionUtils<Todo>>({
    ...electricCollectionOptions<Todo>(shape),
    persistence,
    schemaVersion: 1,
  }),
)

const offline = startOfflineExecutor({
  collections: { todos },
  mutationFns: { send: sendTo(`/api/mutations?room=${room}`) },
  // By default only the first tab has an outbox. Receipts make it harmless for two to send a write.
  leaderElection: {
    requestLeadership: async () => true,
    releaseLeadership() {},
    isLeader: () => true,
    onLeadershipChange: () => () => {},
  },
})
await offline.waitForInit()
// The wait between tries grows to a minute, and has no option. This cuts it short.
setInterval(() => offline.getOnlineDetector().notifyOnline(), 5000)

export default function App(): ReactNode {
  return <DbList todos={todos} offline={offline} />
}
