// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import { useState } from 'react'
import { v7 as uuid } from 'uuid'
import { database } from './calls.ts'
import { notes } from './notes.ts'
import { createClient } from './sync/client/client.ts'
import { insert, update } from './sync/client/table.ts'
import { useChangeLog, useLiveQuery, useTable } from './sync/hooks.ts'
import { sql } from './sync/sql.ts'

const user = new URLSearchParams(location.search).get('user') ?? 'ann'
// The storage is the session page's, so that no further database has to be made.
const client = createClient({
  api: '/api/signed-in',
  user,
  headers: () => ({ Authorization: `Bearer ${user}` }),
  storage: 'session',
})
const db = database(client)
const id = uuid()

const CALLS: Record<string, () => unknown> = {
  Transact: () =>
    db.transact(
      'DELETE FROM notes',
      sql`INSERT INTO notes (id, text) VALUES (${id}, ${"It's new"})`,
      'SELECT text FROM notes',
    ),
  'Transact in vain': () =>
    db.transact('INSERT INTO notes (text) VALUES (NULL)').catch(() => 'threw'),
  'Attempt a statement': () =>
    db.attempt(
      [update(notes, { id }, { text: 'Edited' })],
      sql`UPDATE notes SET text = ${'Edited'} WHERE id = ${id}`,
    ),
  'Attempt a list': () => db.attempt([insert(notes, { id: uuid(), text: 'Listed' })]),
  'Attempt in vain': () =>
    db.attempt(
      [update(notes, { id }, { text: 'Never' })],
      sql`UPDATE notes SET text = NULL WHERE id = ${id}`,
    ),
  Query: async () => [
    ...(await db.query(sql`SELECT text FROM notes WHERE id = ${id}`)),
    ...(await db.query('SELECT count(*)::int FROM notes')),
  ],
}

export default function Statements() {
  const [result, setResult] = useState<unknown>()
  const { pending, rejected, dismiss } = useChangeLog(db)
  const table = useTable(db, notes)
  const counted = useLiveQuery(db, 'SELECT count(*)::int FROM notes')
  const found = useLiveQuery(db, sql`SELECT * FROM notes WHERE id = ${id}`, notes.schema)

  return (
    <main>
      {Object.entries(CALLS).map(([name, call]) => (
        <button key={name} type="button" onClick={async () => setResult(await call())}>
          {name}
        </button>
      ))}
      <output id="result">{JSON.stringify(result)}</output>
      <output id="rows">
        {table.rows
          .map(({ text }) => text)
          .sort()
          .join(', ')}
      </output>
      <output id="live">
        {found.rows[0]?.text} of {String(counted.rows[0]?.count)}
      </output>
      <output id="pending">{pending.map(({ status }) => status).join(', ')}</output>
      <p>{table.error ?? counted.error ?? found.error}</p>
      {rejected.map(({ id, error }) => (
        <p key={id} role="alert">
          {error.message}
          <button type="button" onClick={() => dismiss(id)}>
            Dismiss
          </button>
        </p>
      ))}
    </main>
  )
}
