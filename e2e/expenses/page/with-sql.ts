import { useLiveQuery, useOutbox, useTable } from '@write-patterns/pglite'
import { defineDatabase } from '@write-patterns/through-the-db/database'
import { useState } from 'react'
import { toSql } from '../../support/app/steps.ts'
import { tables } from '../tables.ts'

const databaseOf = defineDatabase(
  'expenses',
  `CREATE TYPE kind AS ENUM ('food', 'travel', 'other');

   CREATE TABLE projects (
     id uuid PRIMARY KEY,
     name text NOT NULL,
     archived boolean NOT NULL DEFAULT false
   );

   CREATE TABLE expenses (
     id uuid PRIMARY KEY,
     project_id uuid NOT NULL REFERENCES projects ON DELETE CASCADE,
     note text,
     paid boolean,
     quantity integer,
     cents bigint,
     amount numeric,
     rate float8,
     day date,
     paid_at timestamptz,
     receipt uuid,
     kind kind,
     tags text[] NOT NULL DEFAULT '{}',
     splits bigint[],
     details jsonb,
     currency text,
     number bigint GENERATED ALWAYS AS IDENTITY,
     edits integer NOT NULL DEFAULT 0
   )`,
)

const TOTALS = `
  SELECT p.name, coalesce(sum(e.cents), 0) AS total
  FROM projects p LEFT JOIN expenses e ON e.project_id = p.id GROUP BY p.id, p.name`

export function useWithSql(client) {
  const db = databaseOf(client)
  const writes = useOutbox(db)
  const projects = useTable(db, tables.projects)
  const expenses = useTable(db, tables.expenses)
  const totals = useLiveQuery(db, TOTALS)
  const [refusals, setRefusals] = useState([])

  return {
    projects: projects.rows,
    expenses: expenses.rows,
    totals: totals.rows,
    writes,
    refusals,
    ready: projects.ready && expenses.ready && totals.ready,
    problem: writes.problem ?? projects.error ?? expenses.error ?? totals.error,
    transact: (steps) =>
      db.transact(...steps.map(sqlOf)).catch(({ message }) => {
        setRefusals((all) => [...all, { id: all.length, message }])
      }),
  }
}

function sqlOf([operation, name, { ...columns }]) {
  // PGlite takes a string for a jsonb column as JSON's own text.
  if (typeof columns.details === 'string') columns.details = JSON.stringify(columns.details)
  return toSql(operation, tables[name], columns)
}
