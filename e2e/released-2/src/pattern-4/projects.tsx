// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import { v7 as uuid } from 'uuid'
import * as z from 'zod'
import { Notices } from './notices'
import type { Client } from './sync/client/client'
import { remove } from './sync/client/table'
import { defineDatabase } from './sync/database'
import { useChangeLog, useLiveQuery } from './sync/hooks'
import { sql } from './sync/sql'
import { projects } from './tables'

const database = defineDatabase(
  'expenses',
  `CREATE TABLE projects (id uuid PRIMARY KEY, name text NOT NULL);
   CREATE TABLE expenses (
     id uuid PRIMARY KEY,
     project_id uuid NOT NULL REFERENCES projects ON DELETE CASCADE,
     amount numeric NOT NULL,
     paid_on date,
     number bigint
   )`,
)

const TOTALS = `
  SELECT p.id, p.name, coalesce(sum(e.amount), 0) AS total
  FROM projects p LEFT JOIN expenses e ON e.project_id = p.id
  GROUP BY p.id, p.name ORDER BY p.name`
const totalSchema = z.object({ id: z.string(), name: z.string(), total: z.string() })

export function Projects({ client }: { client: Client }) {
  const db = database(client)
  const writes = useChangeLog(db)
  const { rows, error, trouble } = useLiveQuery(db, TOTALS, totalSchema)

  async function add(form: FormData) {
    const id = uuid()
    try {
      await db.transact(
        sql`INSERT INTO projects (id, name) VALUES (${id}, ${form.get('name')})`,
        sql`INSERT INTO expenses (project_id, amount) VALUES (${id}, 12.50)`,
      )
    } catch (failure) {
      alert(`“${form.get('name')}” was not saved. ${failure}`)
    }
  }

  function discard(project: { id: string }) {
    db.attempt([remove(projects, project)], sql`DELETE FROM projects WHERE id = ${project.id}`)
  }

  return (
    <main>
      <Notices writes={writes} trouble={trouble} />
      {error && <p role="alert">{error}</p>}
      <form action={add}>
        <input name="name" aria-label="New project" required />
      </form>
      {rows.map((project) => (
        <section key={project.id}>
          <h2>{project.name}</h2>
          {project.total} in all
          <button type="button" onClick={() => discard(project)}>
            Delete
          </button>
        </section>
      ))}
    </main>
  )
}
