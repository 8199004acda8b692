import { useRows, useWrites } from '../../support/app/hooks.ts'
import { toWrite } from '../../support/app/steps.ts'
import { tables } from '../tables.ts'

export function useWithWrites(client) {
  const writes = useWrites(client)
  const projects = useRows(client, tables.projects, writes.pending)
  const expenses = useRows(client, tables.expenses, writes.pending)
  const shown = { projects: projects.rows, expenses: expenses.rows }
  const writeOf = ([operation, name, columns]) =>
    toWrite(operation, tables[name], columns, shown[name])

  return {
    ...shown,
    writes,
    ready: projects.ready && expenses.ready,
    problem: writes.problem,
    transact: (steps) => writes.transact(steps.map(writeOf)),
  }
}
