import { randomUUID } from 'node:crypto'
import { PGlite } from '@electric-sql/pglite'
import { sql } from '@write-patterns/pglite/sql'
import * as z from 'zod'
import { openInProcess } from '../support/local-database.ts'
import { figure, inTurns, printTable, ratio, repeat } from './report.ts'

const PENDING = [250, 2750]
const SAMPLES = 100
/** Only a key that someone else could take makes an update look for the row's pending insert. */
const KEYS = { uuid: randomUUID(), text: 'first' }

/** A database with one row, which has `pending` unsent updates halfway through the two sets of samples. */
async function behind(type, pending) {
  const pg = await PGlite.create({ initDbStartParams: ['--wal-segsize=1'] })
  const schema = `CREATE TABLE notes (id ${type} PRIMARY KEY, count int NOT NULL)`
  const { db } = await openInProcess(pg, schema)
  const id = KEYS[type]
  const update = () => db.transact(sql`UPDATE notes SET count = count + 1 WHERE id = ${id}`)

  await db.transact(sql`INSERT INTO notes VALUES (${id}, 0)`)
  await repeat(pending - SAMPLES, update)
  return { pg, db, update }
}

async function timeUpdate({ update }) {
  const start = performance.now()
  await update()
  return performance.now() - start
}

export async function edits() {
  const rows = []
  for (const type of Object.keys(KEYS)) {
    const databases = await repeat(PENDING.length, (index) => behind(type, PENDING[index]))
    const stored = await inTurns(databases, SAMPLES, timeUpdate)
    // What the hooks of a page subscribe to.
    const notes = { name: 'notes', schema: z.object({ count: z.number() }) }
    for (const { db } of databases) {
      for (const query of [db.rowsOf(notes), db.outbox, db.state]) query.subscribe(() => {})
      await db.caughtUp()
    }
    const readBack = await inTurns(databases, SAMPLES, timeUpdate)
    for (const { pg } of databases) await pg.close()

    const cells = ([few, many]) => [figure(few), figure(many), ratio(many, few)]
    rows.push([`A ${type} key`, ...cells(stored), ...cells(readBack)])
  }
  const [few, many] = PENDING.map((count) => `${count.toLocaleString('en')} pending`)
  printTable(
    'One more update of a row while offline, in pattern 4, ms',
    ['', `Stored: ${few}`, many, 'Ratio', `And read back: ${few}`, many, 'Ratio'],
    rows,
  )
}
