// The app as it was on release 0.1.0, with no stars. A test puts that release's copies in `3` and `4`.
import { createElement, useLayoutEffect } from 'react'
import { createRoot } from 'react-dom/client'
import { idOf, linesOf, NOTES, notes } from '../tables.ts'
import { createClient as createClient3 } from './3/client/client'
import { insert } from './3/client/table'
import { useRows } from './3/client/use-rows'
import { useOutbox } from './3/use-outbox'
import { createClient as createClient4 } from './4/client/client'
import { defineDatabase } from './4/database'
import { useChangeLog, useTable } from './4/hooks'

const user = /user=(\w+)/.exec(document.cookie)?.[1]
const isThird = location.search.includes('pattern=3')
const client = (isThird ? createClient3 : createClient4)({ user })
const db = !isThird && defineDatabase('notes', NOTES)(client)

function Notes() {
  const writes = (db ? useChangeLog : useOutbox)(db || client)
  const { ready, rows } = (db ? useTable : useRows)(db || client, notes, writes.pending)

  useLayoutEffect(() => {
    const add = (number, body) => writes.transact([insert(notes, { id: idOf(number), body })])
    Object.assign(window, { app: { add } })
  })

  return createElement(
    'main',
    { 'data-ready': ready, 'data-pending': writes.pending.length },
    createElement('pre', null, JSON.stringify(linesOf({ notes: rows, stars: [] }))),
  )
}

createRoot(document.getElementById('root')).render(createElement(Notes))
