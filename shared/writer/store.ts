import type { CheckedWrite } from './check.ts'
import { keyChanged, notAllowed, notMade } from './errors.ts'
import { execute } from './execute.ts'
import { findRows } from './find.ts'
import { type Group, keysOf, valuesToStore } from './groups.ts'
import { mayDelete } from './policies.ts'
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
  if (change.operation === 'insert' && returned.length === group.length) {
    await assertKeysKept(attempt, group, returned)
  }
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

/** If a trigger or a cast has changed a key, its client's later writes would miss the row. */
async function assertKeysKept<Context>(
  attempt: Attempt<Context>,
  group: Group<Context>,
  returned: Sight[],
): Promise<void> {
  const [{ table, change }] = group
  const columns = Object.keys(change.key)
  const doubtful = keysOf(group, attempt.context).flatMap((given, index) => {
    const stored = returned[index]?.key ?? {}
    const others = columns.filter(
      (name) => given[name] !== null && `${given[name]}` !== stored[name],
    )
    const asGiven = Object.fromEntries(others.map((name) => [name, given[name]]))
    return others.length > 0 ? [{ ...stored, ...asGiven }] : []
  })
  const found = await findRows(attempt, table, { keys: doubtful })
  if (found.includes(undefined)) throw keyChanged(columns)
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
  const { hasPolicies, replaced } = await attempt.traitsOf(table)

  if (change.operation === 'delete') {
    // A rule comes before the policy for deletes, and a trigger after it.
    const isPoliced = hasPolicies && !replaced.includes('delete')
    if (isPoliced && !(await mayDelete(attempt, table, change.key))) throw notAllowed()
    // A soft delete has already taken it out of the shape.
    if (row.synced === null) return
    throw notMade()
  }
  // The policy for updates also decides on locks, so a row that could be locked has passed it.
  if (hasPolicies && !row.isLocked) throw notAllowed()
  const name = nameOf(table)
  const isSame: Sql = (bind) => `
    jsonb_populate_record(ROW(${name}.*)::${name}, ${bind(toJson(valuesToStore(write)))})::text
      = ${textOf(name)} AS same`
  const [found] = await findRows(attempt, table, { keys: [change.key] }, isSame)
  if (!found?.selected.same) throw notMade()
}
