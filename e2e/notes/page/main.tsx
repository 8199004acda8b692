import { defineWrite, fieldOf, forget, insert, update, useClient } from '@write-patterns/client'
import { sql, useOutbox, useTable } from '@write-patterns/pglite'
import { defineDatabase } from '@write-patterns/through-the-db/database'
import { StrictMode, useLayoutEffect } from 'react'
import { createRoot } from 'react-dom/client'
import { pattern, useRows, useWrites } from '../../support/app/hooks.ts'
import { idOf, linesOf, notes, SCHEMA, stars } from '../tables.ts'

const user = /user=(\w+)/.exec(document.cookie)?.[1]
const options = new URLSearchParams(location.search)
const databaseOf = defineDatabase('notes', SCHEMA)

const star = defineWrite({
  name: 'star',
  args: stars.schema.omit({ count: true }),
  request: (json) => ({ url: '/star', json }),
  optimistic(key, rows) {
    const row = rows.get(stars, key)
    return row ? [update(stars, row, { count: row.count + 1 })] : []
  },
  local: ({ book, page }) =>
    sql`UPDATE stars SET count = count + 1 WHERE book = ${book} AND page = ${page}`,
})

const saveNote = defineWrite({
  name: 'saveNote',
  args: notes.schema,
  request: ({ id, body }) => ({ method: 'PATCH', url: `/notes/${id}`, json: { body } }),
})

/** What a test drives. `Notes` adds the rest at each render. */
const app = { renders: [] }
Object.assign(window, { app })

function App() {
  const keepRows = options.has('keepRows')
  const client = useClient({ user, tables: [notes, stars], writes: [star, saveNote], keepRows })
  return client && <Notes client={client} db={pattern === 4 && databaseOf(client)} />
}

function Notes({ client, db }) {
  const writes = (db ? useOutbox : useWrites)(db || client)
  const useRead = db ? useTable.bind(null, db) : (table) => useRows(client, table, writes.pending)
  const reads = [useRead(notes), useRead(stars)]
  const lines = linesOf({ notes: reads[0].rows, stars: reads[1].rows })
  const note = reads[0].rows.find(({ id }) => id === idOf(1))
  const field = note && fieldOf(writes, notes, note, 'body')

  useLayoutEffect(() => {
    Object.assign(app, {
      client,
      db,
      writes,
      add: (number, body) => writes.transact([insert(notes, { id: idOf(number), body })]),
      setStars: (page, count) =>
        writes.transact([update(stars, { book: 'Emma', page }, { count })]),
      star: (page) => void writes.run(star({ book: 'Emma', page })),
      forget: () => forget(client, { keepUnsent: false }),
    })
    app.renders.push({ lines, field: field?.value })
  })

  return (
    <main data-ready={reads.every(({ ready }) => ready)} data-pending={writes.pending.length}>
      <pre>{JSON.stringify(lines)}</pre>
      {note && <textarea aria-label="Field" {...field} />}
      {note && (
        <input
          aria-label="Named"
          {...fieldOf(writes, notes, note, 'body', (body) => saveNote({ id: note.id, body }))}
        />
      )}
      {note && (
        <input
          aria-label="Bound"
          value={note.body}
          onChange={({ target }) => writes.transact([update(notes, note, { body: target.value })])}
        />
      )}
      {writes.problem && <p role="alert">{writes.problem}</p>}
    </main>
  )
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <App />
  </StrictMode>,
)
