import type { Operation } from '@write-patterns/model/wire'
import pg from 'pg'
import * as z from 'zod'
import type { Values } from './formats.ts'
import { list, type Match, nameOf, type Target, toJson } from './statements.ts'
import { type Database, lastRow } from './transaction.ts'

export interface Step extends Match {
  target: Target
  operation: Operation
  values: Values
}

/**
 * Applies any mix of writes in order, in a loop that Postgres runs, so a thousand cost two trips.
 * Returns whether each changed a row. It stops short of any write that needs explaining, and leaves
 * the rest to the caller.
 */
export async function applyInBulk(db: Database, steps: Step[]): Promise<boolean[]> {
  const statements = new Map<string, number>()
  const input = steps.map((step) => {
    const sql = statementFor(step)
    if (!statements.has(sql)) statements.set(sql, statements.size)
    const { key, scope, values } = step
    return { statement: statements.get(sql), key, scope, values }
  })

  // DO takes no parameters and returns nothing, so both travel in a setting of this transaction.
  await db.query(`SELECT FROM set_config('writer.bulk', $1, true)`, [toJson(input)])
  const loop = pg.escapeLiteral(loopOver([...statements.keys()]))
  const row = await lastRow(
    db,
    `DO ${loop}; SELECT current_setting('writer.bulk')::bool[] AS changed`,
  )
  return z.array(z.boolean()).parse(row?.changed)
}

function loopOver(statements: string[]): string {
  return `
    #variable_conflict use_column
    DECLARE
      writer_step jsonb;
      writer_changed boolean[] := '{}';
    BEGIN
      FOR writer_step IN SELECT jsonb_array_elements(current_setting('writer.bulk')::jsonb) LOOP
        CASE (writer_step -> 'statement')::int
          ${statements.map((sql, index) => `WHEN ${index} THEN ${sql}`).join('\n')}
        END CASE;
        writer_changed := writer_changed || FOUND;
      END LOOP;
      PERFORM set_config('writer.bulk', writer_changed::text, true);
    EXCEPTION WHEN data_exception OR integrity_constraint_violation THEN
      -- All of it is undone. The verdict is left to a statement that holds nothing but that write.
      PERFORM set_config('writer.bulk', '{}', true);
    END`
}

function statementFor({ target, operation, key, scope = {}, values }: Step): string {
  const table = nameOf(target)
  const columns = list(Object.keys(values))
  const given = (part: 'key' | 'scope' | 'values'): string =>
    `jsonb_populate_record(NULL::${table}, writer_step -> '${part}') given_${part}`
  const equal = (part: 'key' | 'scope', names: Values): string =>
    Object.keys(names)
      .map(pg.escapeIdentifier)
      .map((name) => `stored.${name} = given_${part}.${name}`)
      .join(' AND ') || 'true'
  const theRow = `${given('key')}, ${given('scope')}
    WHERE ${equal('key', key)} AND (${equal('scope', scope)}) IS TRUE`

  if (operation === 'insert') {
    return `
      INSERT INTO ${table} (${columns}) SELECT ${columns} FROM ${given('values')}
      ON CONFLICT (${list(target.key)}) DO NOTHING;
      EXIT WHEN NOT FOUND;`
  }
  if (operation === 'update') {
    return `
      UPDATE ${table} stored SET (${columns}) = (SELECT ${columns} FROM ${given('values')})
      FROM ${theRow};
      EXIT WHEN NOT FOUND;`
  }
  return `
    DELETE FROM ${table} stored USING ${theRow};
    EXIT WHEN NOT FOUND
      AND EXISTS (SELECT FROM ${table} stored, ${given('key')} WHERE ${equal('key', key)});`
}
