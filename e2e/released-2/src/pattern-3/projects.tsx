// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import { v7 as uuid } from 'uuid'
import { Notices } from './notices'
import type { Client } from './sync/client/client'
import { insert, remove, update } from './sync/client/table'
import { useRows } from './sync/client/use-rows'
import { useOutbox } from './sync/use-outbox'
import { expenses, projects } from './tables'

export function Projects({ client }: { client: Client }) {
  const writes = useOutbox(client)
  const { rows: allProjects, trouble } = useRows(client, projects, writes.pending)
  const allExpenses = useRows(client, expenses, writes.pending).rows

  function add(form: FormData) {
    const id = uuid()
    writes.transact([
      insert(projects, { id, name: String(form.get('name')) }),
      insert(expenses, { id: uuid(), project_id: id, amount: '12.50' }),
    ])
  }

  return (
    <main>
      <Notices writes={writes} trouble={trouble} />
      <form action={add}>
        <input name="name" aria-label="New project" required />
      </form>
      {allProjects.map((project) => (
        <section key={project.id}>
          <h2>{project.name}</h2>
          {allExpenses
            .filter((expense) => expense.project_id === project.id)
            .map((expense) => (
              <label key={expense.id}>
                #{expense.number?.toString() ?? '…'}: {expense.amount}, paid on
                <input
                  type="date"
                  value={expense.paid_on ?? ''}
                  onChange={({ target }) =>
                    writes.transact([update(expenses, expense, { paid_on: target.value || null })])
                  }
                />
              </label>
            ))}
          <button type="button" onClick={() => writes.transact([remove(projects, project)])}>
            Delete
          </button>
        </section>
      ))}
    </main>
  )
}
