// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import { type ComponentType, lazy, Suspense } from 'react'

// Each page loads alone, as it would in an app of its own.
const PAGES: Record<string, () => Promise<{ default: ComponentType }>> = {
  'projects-1': () => import('./pattern-1/App.tsx'),
  'projects-2': () => import('./pattern-2/App.tsx'),
  'projects-3': () => import('./pattern-3/App.tsx'),
  'projects-4': () => import('./pattern-4/App.tsx'),
  'session-1': () => import('./pattern-1/session.tsx'),
  'session-2': () => import('./pattern-2/session.tsx'),
  'session-3': () => import('./pattern-3/session.tsx'),
  'session-4': () => import('./pattern-4/session.tsx'),
  'clients-1': () => import('./pattern-1/clients.tsx'),
  'clients-2': () => import('./pattern-2/clients.tsx'),
  'clients-3': () => import('./pattern-3/clients.tsx'),
  'clients-4': () => import('./pattern-4/clients.tsx'),
  statements: () => import('./pattern-4/statements.tsx'),
  todos: () => import('./todos.tsx'),
}
const Page = lazy(PAGES[new URLSearchParams(location.search).get('page') ?? 'todos'])

export default function App() {
  return (
    <Suspense>
      <Page />
    </Suspense>
  )
}
