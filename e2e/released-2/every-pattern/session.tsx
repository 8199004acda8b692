// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import { useState } from 'react'
import { v7 as uuid } from 'uuid'
import { count, forgetUser, useNotes } from './calls.ts'
import { notes } from './notes.ts'
import type { Client } from './sync/client/client.ts'
import { insert, writesTo } from './sync/client/table.ts'
import { useClient } from './sync/client/use-client.ts'

const USER = new URLSearchParams(location.search).get('user') ?? 'ann'

export default function Session() {
  const [user, setUser] = useState<string>()
  const [token, setToken] = useState<string>()
  const [closed, setClosed] = useState<Client>()
  const [report, setReport] = useState('')
  const client = useClient({
    api: '/api/signed-in',
    user,
    tables: [notes],
    headers: async (): Promise<Record<string, string>> =>
      token ? { Authorization: `Bearer ${token}` } : {},
    credentials: 'include',
    params: { team: 'blue' },
    transport: 'polls',
    storage: 'session',
  })

  function signIn() {
    setUser(USER)
    setToken(USER)
    setReport('')
  }

  function signOut() {
    setClosed(client)
    setUser(undefined)
  }

  async function leave(keepUnsent: boolean) {
    if (!closed) return
    const unsent = await count(closed)
    await forgetUser(closed, keepUnsent)
    setReport(`${closed.name} had ${unsent} unsent`)
  }

  if (client) {
    return (
      <main>
        <Notes client={client} />
        <button type="button" onClick={() => setToken(undefined)}>
          End the session
        </button>
        <button type="button" onClick={signOut}>
          Sign out
        </button>
      </main>
    )
  }
  return (
    <main>
      <output id="report">{report}</output>
      <button type="button" onClick={signIn}>
        Sign in
      </button>
      <button type="button" onClick={() => leave(true)}>
        Keep
      </button>
      <button type="button" onClick={() => leave(false)}>
        Discard
      </button>
    </main>
  )
}

function Notes({ client }: { client: Client }) {
  const { writes, rows, ready, loaded, loading, trouble } = useNotes(client)
  const { pending, rejected, stuck, problem } = writes
  if (!ready) return <progress value={loading?.done} max={loading?.total} />

  const unsent = writesTo(notes, pending).map(
    ({ value, status }) => `${'text' in value ? value.text : value.id} ${status}`,
  )

  function add(form: FormData) {
    writes.transact([insert(notes, { id: uuid(), text: String(form.get('text')) })])
  }

  return (
    <>
      <form action={add}>
        <input name="text" aria-label="New note" />
      </form>
      {loaded && (
        <output id="rows">
          {rows
            .map(({ text }) => text)
            .sort()
            .join(', ')}
        </output>
      )}
      <output id="pending">{unsent.join(', ')}</output>
      <output id="stuck" data-transaction={stuck?.transactionId} title={stuck?.message}>
        {stuck?.status}
      </output>
      <p>{problem ?? trouble}</p>
      {rejected.map(({ id, error }) => (
        <button key={id} type="button" onClick={() => writes.dismiss(id)}>
          {error.message}
        </button>
      ))}
    </>
  )
}
