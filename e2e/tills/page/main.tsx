import { noticesOf, useClient } from '@write-patterns/client'
import { useOutbox, useTable } from '@write-patterns/pglite'
import { defineDatabase } from '@write-patterns/through-the-db/database'
import { StrictMode, useLayoutEffect } from 'react'
import { createRoot } from 'react-dom/client'
import { pattern, useRows, useWrites } from '../../support/app/hooks.ts'
import { toWrite } from '../../support/app/steps.ts'
import { items, linesOf, SCHEMA, sales } from '../tables.ts'
import { named } from './writes.ts'

const user = /user=(\w+)/.exec(document.cookie)?.[1]
const databaseOf = defineDatabase('tills', SCHEMA)
const tables = { items, sales }
/** `?without=` makes it a version of the app that lacks one named write. */
const without = new URLSearchParams(location.search).get('without')
const known = named.filter(({ definition }) => definition.name !== without)

/** What a test drives. `Till` adds the rest at each render. */
const app = { renders: [], outcomes: {} }
Object.assign(window, { app })

function Session() {
  const client = useClient({ user, tables: [items, sales], writes: known })
  return client && <Till client={client} db={pattern === 4 && databaseOf(client)} />
}

function Till({ client, db }) {
  const writes = (db ? useOutbox : useWrites)(db || client)
  const useRead = db ? useTable.bind(null, db) : (table) => useRows(client, table, writes.pending)
  const reads = { items: useRead(items), sales: useRead(sales) }
  const lines = linesOf(reads.items.rows, reads.sales.rows)
  const { pending, stuck } = writes
  const trouble = stuck?.message ?? writes.problem ?? reads.items.trouble ?? reads.sales.trouble

  /** A named write and its arguments, or a table and the columns to update. */
  function run(name, args) {
    const write = known.find(({ definition }) => definition.name === name)
    const handle = writes.run(
      write?.(args) ?? [toWrite('update', tables[name], args, reads[name].rows)],
    )
    const outcome = { isThenable: 'then' in handle }
    app.outcomes[handle.id] = outcome
    for (const step of ['answered', 'synced'])
      handle[step].then((ending) => Object.assign(outcome, { [step]: ending }))
    return handle.id
  }

  useLayoutEffect(() => {
    Object.assign(app, { client, run, stuck, sales: reads.sales.rows, notices: noticesOf(writes) })
    app.version = reads.items.rows[0]?.version
    app.statuses = pending.map(({ status }) => status)
    app.renders.push({ lines, trouble })
  })

  return (
    <main data-ready={reads.items.loaded && reads.sales.loaded} data-pending={pending.length}>
      <pre>{JSON.stringify(lines)}</pre>
    </main>
  )
}

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <Session />
  </StrictMode>,
)
