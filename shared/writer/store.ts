import type { CheckedWrite } from './check.ts'
import { notAllowed, notMade } from './errors.ts'
import { execute } from './execute.ts'
import { findRows } from './find.ts'
import { type Group, keysOf, valuesToStore } from './groups.ts'
import { look, type Sight, textOf } from './sight.ts'
import { type Effect, effectOf, stronger } from './silent.ts'
import { nameOf, type Sql, toJson } from './statements.ts'
import type { Attempt } from './traits.ts'

interface Stored {
  effect: Effect
  /** The row as written. */
  after?: Sight | undefined
}

/**
 * Runs a group's statement and its `postApply`, and gives each write's effect. `before` has each
 * row to update or delete. Where the effect is in doubt it is `hidden`: that costs a client one
 * read, where a wrong `shown` would leave it waiting for ever.
 */
export async function store<Context>(
  attempt: Attempt<Context>,
  group: Group<Context>,
  before: Sight[],
): Promise<Effect[]> {
  const { db, context } = attempt
  const [{ table, change }] = group
  const { returned, isStored } = await execute(attempt, group)
  const stored =
    returned.length < group.length
      ? await findOut(attempt, group, before, isStored)
      : returned.map((row, index): Stored => {
          if (change.operation === 'delete') return { effect: effectOf(row, undefined) }
          return { effect: effectOf(before[index], row), after: row }
        })

  const row = (returned[0] ?? stored[0]?.after ?? before[0])?.row ?? change.values
  await table.postApply?.(db, { ...change, stored: row }, context)

  // An AFTER trigger, or `postApply`, may have changed what the statement left as it was.
  const quiet = stored.filter(({ effect, after }) => after && effect !== 'shown')
  const later = await look(attempt, table, { keys: quiet.map(({ after }) => ({ ...after?.key })) })
  for (const [index, each] of quiet.entries()) {
    each.effect = stronger(each.effect, effectOf(each.after, later[index] ?? each.after))
  }
  return stored.map(({ effect }) => effect)
}

/** A rule, a trigger or a policy came between the statement and its rows, so the rows must tell. */
async function findOut<Context>(
  attempt: Attempt<Context>,
  group: Group<Context>,
  before: Sight[],
  isStored: boolean,
): Promise<Stored[]> {
  const [{ table }] = group
  const { hasPolicies } = await attempt.traitsOf(table)
  const now = await look(attempt, table, { keys: keysOf(group, attempt.context) })

  const stored: Stored[] = []
  for (const [index, write] of group.entries()) {
    const [was, after] = [before[index], now[index]]
    const effect = effectOf(was, after)
    if (effect === 'none' && !isStored) {
      await assertNeedless(attempt, write, was)
      stored.push({ effect, after })
    } else {
      // Someone else can change a row that is not locked, and a policy can hide one that is there.
      const isSure = was?.isLocked !== false && (after !== undefined || !hasPolicies)
      stored.push({ effect: isSure && effect === 'shown' ? effect : 'hidden', after })
    }
  }
  return stored
}

/** The database did nothing. A person must hear of that, unless there was nothing to do. */
async function assertNeedless<Context>(
  attempt: Attempt<Context>,
  write: CheckedWrite<Context>,
  row: Sight | undefined,
): Promise<void> {
  const { table, change } = write
  if (!row) throw notMade()
  const { hasPolicies } = await attempt.traitsOf(table)
  // The policy for updates also decides on locks, so a row that could be locked has passed it.
  if (hasPolicies && (change.operation === 'delete' || !row.isLocked)) throw notAllowed()

  if (change.operation === 'delete') {
    // A soft delete has already taken it out of the shape.
    if (row.synced === null) return
    throw notMade()
  }
  const name = nameOf(table)
  const isSame: Sql = (bind) => `
    jsonb_populate_record(ROW(${name}.*)::${name}, ${bind(toJson(valuesToStore(write)))})::text
      = ${textOf(name)} AS same`
  const [found] = await findRows(attempt, table, { keys: [change.key] }, isSame)
  if (!found?.selected.same) throw notMade()
}
