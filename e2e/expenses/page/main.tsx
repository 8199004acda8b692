import { noticesOf, useClient } from '@write-patterns/client'
import { StrictMode, useLayoutEffect, useState } from 'react'
import { createRoot } from 'react-dom/client'
import { pattern } from '../../support/app/hooks.ts'
import { linesOf } from '../lines.ts'
import { expenses, projects } from '../tables.ts'
import { useWithSql } from './with-sql.ts'
import { useWithWrites } from './with-writes.ts'

const useTracker = pattern === 4 ? useWithSql : useWithWrites

// A test needs values that no form can make, and every render, so it works through this.
const app = { renders: [], tracker: undefined, logIn: undefined }
Object.assign(window, { app })

function App() {
  const [user, setUser] = useState(() => /user=([\w-]+)/.exec(document.cookie)?.[1])
  const client = useClient({ user, tables: [projects, expenses] })

  useLayoutEffect(() => {
    app.logIn = (name) => {
      // biome-ignore lint/suspicious/noDocumentCookie: the cookie and the state must change together
      document.cookie = `user=${name ?? ''}`
      setUser(name)
    }
  }, [])

  return client ? <Tracker client={client} user={user} /> : <p>Signed out</p>
}

function Tracker({ client, user }) {
  const tracker = useTracker(client)
  const { ready, writes, refusals = [] } = tracker
  const lines = linesOf(tracker)
  const notices = noticesOf(writes)

  useLayoutEffect(() => {
    app.tracker = { ...tracker, notices }
    app.renders.push({ user, lines, pending: writes.pending.length })
  })

  return (
    <main data-user={user} data-ready={ready} data-pending={writes.pending.length}>
      <pre>{JSON.stringify(lines)}</pre>
      {[...notices, ...refusals].map(({ id, message }) => (
        <p key={id} role="alert">
          {message}
        </p>
      ))}
      {tracker.problem && <p role="alert">{tracker.problem}</p>}
    </main>
  )
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <App />
  </StrictMode>,
)
