import { type Constraint, findConstraint } from './catalog.ts'
import type { CheckedWrite } from './check.ts'
import { type Breach, idTaken, type Rejected, rejectColumns, Violation } from './errors.ts'
import { scopeIfAny } from './table.ts'
import type { Database } from './transaction.ts'
import { brokenRule, missingParent, stillInUse } from './wording.ts'

/** Puts a transaction's broken constraint in a person's words. Call it after the rollback. */
export async function explain<Context>(
  db: Database,
  reason: Rejected,
  writes: CheckedWrite<Context>[],
  context: Context,
): Promise<Rejected> {
  if (!(reason instanceof Violation)) return reason
  const { breach, culprit } = reason
  const constraint = await findConstraint(db, breach)

  // A deferred constraint fails after the last write, so which one broke it is a guess.
  const write =
    writes.find(({ change }) => change === culprit) ??
    writes.find((each) => removesParent(each, constraint)) ??
    writes.find(
      ({ table, change }) => table.table === breach.table && change.operation !== 'delete',
    ) ??
    writes.at(-1)
  if (write && takesKey(write, breach, constraint)) return idTaken(Object.keys(write.change.key))
  const { messages = {} } = write?.table ?? {}
  const name = constraint?.name ?? breach.constraint
  const unseen = Object.keys((write && scopeIfAny(write.table, context)) ?? {})
  const columns = (constraint?.columns ?? (breach.column ? [breach.column] : [])).filter(
    (column) => !unseen.includes(column),
  )
  // Postgres reports both ends of a foreign key alike. A delete can also reach one by a cascade.
  const isParent =
    write && (write.change.operation === 'delete' || removesParent(write, constraint))

  function sentence(): string {
    if (name && Object.hasOwn(messages, name)) return `${messages[name]}`
    if (!constraint) return reason.message
    if (!constraint.parent) return brokenRule(breach.code, columns)
    return isParent ? stillInUse(`${breach.table}`) : missingParent(columns, constraint.parent)
  }
  // A trigger or a cascade can break a constraint of another row, whose columns are not the write's.
  const isOwn = !isParent && breach.table === write?.table.table
  return rejectColumns(reason.code, sentence(), isOwn ? columns : [])
}

/** By a row that is out of sight, that has only just come, or that is in the same statement. */
function takesKey<Context>(
  { table, change }: CheckedWrite<Context>,
  breach: Breach,
  constraint?: Constraint,
): boolean {
  if (change.operation !== 'insert' || breach.code !== '23505') return false
  const columns = (breach.table === table.table && constraint?.columns) || []
  return columns.length === table.key.length && table.key.every((name) => columns.includes(name))
}

function removesParent<Context>(write: CheckedWrite<Context>, constraint?: Constraint): boolean {
  const { operation, values } = write.change
  if (write.table.table !== constraint?.parent || operation === 'insert') return false
  return (
    operation === 'delete' || constraint.parentColumns.some((name) => Object.hasOwn(values, name))
  )
}
