import type { Operation } from '@write-patterns/model/wire'
import pg from 'pg'
import * as z from 'zod'
import type { Values } from './formats.ts'
import { list, type Match, nameOf, type Target, toJson } from './statements.ts'
import { type Database, lastRow } from './transaction.ts'

/** One statement. Only an insert has more than one row. */
export interface Step extends Match {
  target: Target
  /** `hold` only makes sure that a row exists, and has no place in the result. */
  operation: Operation | 'hold'
  rows: Values[]
}

/**
 * Runs any mix of statements in order, in a loop inside Postgres, so a thousand cost two trips.
 * Returns whether each changed a row. It judges nothing: at a taken id, a row that it cannot find,
 * or one that a trigger skips, it stops, and leaves that step and the rest to the caller.
 */
export async function applyInBulk(db: Database, steps: Step[]): Promise<boolean[]> {
  const statements = new Map<string, number>()
  const input = steps.map((step) => {
    const sql = statementFor(step)
    if (!statements.has(sql)) statements.set(sql, statements.size)
    const { key, scope, rows } = step
    return { statement: statements.get(sql), key, scope, rows }
  })

  // DO takes no parameters and returns nothing, so both travel in a setting of this transaction.
  await db.query(`SELECT FROM set_config('writer.bulk', $1, true)`, [toJson(input)])
  const loop = pg.escapeLiteral(loopOver([...statements.keys()]))
  const result = "SELECT current_setting('writer.bulk')::boolean[] AS changed"
  return z.array(z.boolean()).parse((await lastRow(db, `DO ${loop}; ${result}`))?.changed)
}

function loopOver(statements: string[]): string {
  return `
    #variable_conflict use_column
    <<bulk>> DECLARE
      step jsonb;
      inserted int;
      changed boolean[] := '{}';
    BEGIN
      FOR step IN SELECT jsonb_array_elements(current_setting('writer.bulk')::jsonb) LOOP
        CASE (step -> 'statement')::int
          ${statements.map((sql, index) => `WHEN ${index} THEN ${sql}`).join('\n')}
        END CASE;
        changed := changed || FOUND;
      END LOOP;
      PERFORM set_config('writer.bulk', changed::text, true);
    -- All is then undone and left to the caller. A statement_timeout covers the loop as a whole.
    EXCEPTION WHEN data_exception OR integrity_constraint_violation OR query_canceled THEN
      PERFORM set_config('writer.bulk', '{}', true);
    END`
}

function statementFor({ target, operation, key, scope = {}, rows }: Step): string {
  const table = nameOf(target)
  const columns = list(Object.keys(rows[0] ?? {}))
  const values = `SELECT ${columns} FROM jsonb_populate_recordset(NULL::${table}, bulk.step -> 'rows')`
  if (operation === 'insert') {
    return `
      INSERT INTO ${table} AS stored ${columns && `(${columns})`} ${values} ON CONFLICT (${list(target.key)}) DO NOTHING;
      GET DIAGNOSTICS inserted = ROW_COUNT;
      EXIT WHEN inserted < jsonb_array_length(step -> 'rows');`
  }

  const keys = Object.keys(key).map(pg.escapeIdentifier)
  const byKey = `jsonb_populate_record(NULL::${table}, bulk.step -> 'key') given
    WHERE ${keys.map((name) => `stored.${name} = given.${name}`).join(' AND ')}`
  // As text too, because the cast to a column's type can round or cut one value into another.
  const theRow = `${byKey} AND (${[...sameText('key', key), ...sameText('scope', scope)].join(' AND ')}) IS TRUE`

  if (operation === 'hold') {
    return `
      PERFORM FROM ${table} stored, ${theRow} FOR KEY SHARE OF stored;
      EXIT WHEN NOT FOUND;
      CONTINUE;`
  }
  if (operation === 'update') {
    return `
      UPDATE ${table} stored SET (${columns}) = (${values}) FROM ${theRow};
      EXIT WHEN NOT FOUND;`
  }
  return `
    DELETE FROM ${table} stored USING ${theRow};
    EXIT WHEN NOT FOUND AND EXISTS (SELECT FROM ${table} stored, ${byKey});`
}

function sameText(part: keyof Match, values: Values): string[] {
  return Object.keys(values).map(
    (name) =>
      `stored.${pg.escapeIdentifier(name)}::text = bulk.step -> '${part}' ->> ${pg.escapeLiteral(name)}`,
  )
}
