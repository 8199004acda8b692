import type pg from 'pg'
import { asRejected, notMade } from './errors.ts'
import type { Values } from './formats.ts'
import { type Group, matchOf, rowsOf, valuesToStore } from './groups.ts'
import { type Sight, sightSql, toSight } from './sight.ts'
import { build, deleteSql, insertSql, type Sql, updateSql } from './statements.ts'
import type { Attempt } from './traits.ts'
import { type Database, lastRow } from './transaction.ts'

export interface Executed {
  /** The rows as written, or as they were when deleted, where Postgres can give them. */
  returned: Sight[]
  /** If not, only the rows themselves can tell whether anything happened. */
  isStored: boolean
}

const ROWS_WRITTEN: string = `
  SELECT sum(n_tup_ins + n_tup_upd + n_tup_del)::text AS count FROM pg_stat_xact_user_tables`

/** Runs a group's statement. It asks for the rows back, unless that would make Postgres refuse it. */
export async function execute<Context>(
  attempt: Attempt<Context>,
  group: Group<Context>,
): Promise<Executed> {
  const { db, context } = attempt
  const [{ table, change }] = group
  const { replaced, hasPolicies } = await attempt.traitsOf(table)
  const plain = statementOf(group, context)

  if (replaced.includes(change.operation)) {
    // A rule can write anywhere, and the statement's own count says nothing of that.
    const before = await lastRow(db, ROWS_WRITTEN)
    await db.query(...build(plain))
    return { returned: [], isStored: (await lastRow(db, ROWS_WRITTEN))?.count !== before?.count }
  }

  const sight = await sightSql(attempt, table)
  const returning: Sql = (bind) => `${plain(bind)} RETURNING ${sight(bind)}`
  const { rows, rowCount } =
    hasPolicies && change.operation === 'insert'
      ? await insertUnderPolicy(db, returning, plain)
      : await db.query<Values>(...build(returning))
  // While a deferred key is held twice, the second row is one that nothing has checked.
  if (Number(rowCount) > group.length) throw notMade()
  return { returned: rows.map((row) => toSight(row, true)), isStored: rowCount === group.length }
}

function statementOf<Context>(group: Group<Context>, context: Context): Sql {
  const [write] = group
  const { table, change } = write
  if (change.operation === 'insert') return insertSql(table, rowsOf(group, context))
  if (change.operation === 'delete') return deleteSql(table, matchOf(group, context))
  return updateSql(table, matchOf(group, context), valuesToStore(write))
}

/** A policy can let a role insert a row that it may not read back. */
async function insertUnderPolicy(
  db: Database,
  returning: Sql,
  plain: Sql,
): Promise<pg.QueryResult<Values>> {
  await db.query('SAVEPOINT reading_back')
  const result = await db.query<Values>(...build(returning)).catch(async (error: unknown) => {
    if (asRejected(error)?.code !== 'not_allowed') throw error
    await db.query('ROLLBACK TO reading_back')
    return db.query<Values>(...build(plain))
  })
  await db.query('RELEASE reading_back')
  return result
}
