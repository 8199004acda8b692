import { defaultClient } from '@write-patterns/client'
import { sql, useLiveQuery, useOutbox } from '@write-patterns/pglite'
import { defineDatabase } from '@write-patterns/through-the-db/database'
import { nextEstimate, Totals } from './view.tsx'

const databaseOf = defineDatabase(
  'totals',
  `CREATE TABLE boards (id uuid PRIMARY KEY, name text NOT NULL);
   CREATE TABLE cards (
     id uuid PRIMARY KEY,
     title text NOT NULL,
     board_id uuid REFERENCES boards ON DELETE CASCADE,
     estimate numeric
   )`,
)

const TOTALS = `
  SELECT name, sum(estimate) AS total FROM cards JOIN boards ON boards.id = board_id
  GROUP BY name ORDER BY name`

export default function OnPattern4({ room }) {
  const db = databaseOf(defaultClient)
  const { loaded, rows } = useLiveQuery(db, TOTALS)
  const { pending } = useOutbox(db)
  const raise = () =>
    db.transact(sql`UPDATE cards SET estimate = ${nextEstimate()} WHERE id = ${room}`)
  return <Totals ready={loaded} pending={pending.length} totals={rows} onRaise={raise} />
}
