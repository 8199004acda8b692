import { defineTable, noticesOf, useClient } from '@write-patterns/client'
import { useOutbox, useTable } from '@write-patterns/pglite'
import { defineDatabase } from '@write-patterns/through-the-db/database'
import { StrictMode, useLayoutEffect, useState } from 'react'
import { flushSync } from 'react-dom'
import { createRoot } from 'react-dom/client'
import { pattern, useRows, useWrites } from '../../support/app/hooks.ts'
import { toSql, toWrite } from '../../support/app/steps.ts'
import { linesOf, schemaOf } from '../tables.ts'

const user = /user=(\w+)/.exec(document.cookie)?.[1]
const root = createRoot(document.getElementById('root'))

/** What a test drives. `Shop` adds the rest at each render. */
const app = { renders: [], change }
Object.assign(window, { app })
change({})

/** Defines the app afresh, as a hot update does. Another `org` or `memberKey` makes a new client too. */
function change(changes) {
  const options = { ...Object.fromEntries(new URLSearchParams(location.search)), ...changes }
  history.replaceState(null, '', `?${new URLSearchParams(options)}`)
  const { org = 'A', memberKey } = options
  const { sql, tables } = schemaOf(options)
  const defined = { options, tables, databaseOf: defineDatabase('shop', sql) }
  flushSync(() =>
    root.render(
      <StrictMode>
        <Session key={org + memberKey} org={org} {...defined} />
      </StrictMode>,
    ),
  )
}

function Session({ org, databaseOf, ...rest }) {
  const client = useClient({ user, params: { org }, tables: Object.values(rest.tables) })
  return client && <Shop client={client} db={pattern === 4 && databaseOf(client)} {...rest} />
}

function Shop({ client, db, tables, options }) {
  const writes = (db ? useOutbox : useWrites)(db || client)
  const useRead = db ? useTable.bind(null, db) : (table) => useRows(client, table, writes.pending)
  const reads = {
    members: useRead(tables.members),
    shelves: useRead(tables.shelves),
    stock: useRead(tables.stock),
    suppliers: useRead(tables.suppliers),
    tags: useRead(tables.tags),
  }
  const each = (part) =>
    Object.fromEntries(Object.entries(reads).map(([name, read]) => [name, read[part]]))
  const rows = each('rows')
  const lines = linesOf(rows)
  const { pending, stuck } = writes

  const sqlOf = ([operation, name, columns]) => toSql(operation, tables[name], columns)
  const writeOf = ([operation, name, columns]) =>
    toWrite(operation, tables[name], columns, rows[name])
  const write = (steps) => writes.transact(steps.map(writeOf))

  useLayoutEffect(() => {
    Object.assign(app, { client, db, tables, writes, rows, pending, stuck, write })
    app.transact = db ? (steps) => db.transact(...steps.map(sqlOf)) : write
    app.notices = noticesOf(writes)
    app.trouble = each('trouble')
    app.problem = writes.problem ?? Object.values(each('error')).find(Boolean)
    app.renders.push({ lines, pending: pending.length, problem: app.problem })
  })

  return (
    <main data-ready={Object.values(each('ready')).every(Boolean)} data-pending={pending.length}>
      <pre>{JSON.stringify(lines)}</pre>
      {[1, 2, 3, 4].map((copy) => (
        <MemberCount key={copy} useRead={useRead} options={options} />
      ))}
    </main>
  )
}

/** Has a table object of its own, equal to the app's. */
function MemberCount({ useRead, options }) {
  const [members] = useState(() => defineTable(schemaOf(options).tables.members))
  return <output>{useRead(members).rows.length}</output>
}
