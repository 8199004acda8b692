import type { Operation } from '@write-patterns/model/wire'
import pg from 'pg'
import type { Lock } from './find.ts'
import type { Values } from './formats.ts'
import { textOf } from './sight.ts'
import { blankRow, list, nameOf, type Target } from './statements.ts'

/** One statement, on a table whose shape holds the rows in `scope`. Only an insert has several rows. */
export interface Step {
  target: Target
  /** `hold` only makes sure that a row exists, and `lock` locks it if it does. Neither reports an effect. */
  operation: Operation | 'hold' | 'lock'
  lock?: Lock
  key: Values
  scope?: Values | undefined
  rows: Values[]
  /** The shape's columns. Default: all. */
  synced?: string[] | undefined
}

const STOP: string = 'RAISE no_data_found'

/** A step in PL/pgSQL, for the loop in bulk.ts, whose variables it uses. */
export function statementFor(step: Step): string {
  return { insert, update, delete: remove, hold, lock }[step.operation](step)
}

function insert(step: Step): string {
  const { target, rows } = step
  const columns = list(Object.keys(rows[0] ?? {}))
  const key = Object.keys(step.key)
  // A trigger may have changed the key.
  const isAsGiven = `ARRAY[${key.map((name) => `stored.${pg.escapeIdentifier(name)}::text`)}]::text[] IN (
    SELECT ARRAY[${key.map((name) => `given.value ->> ${pg.escapeLiteral(name)}`)}]::text[]
    FROM jsonb_array_elements(bulk.step -> 'rows') given)`
  return `
    WITH added AS (
      INSERT INTO ${nameOf(target)} AS stored ${columns && `(${columns})`}
      SELECT ${columns} FROM jsonb_populate_recordset(${blankRow(target)}, bulk.step -> 'rows')
      ON CONFLICT (${list(target.key)}) DO NOTHING RETURNING ${isEqual(step, 'scope')} AND ${isAsGiven} AS shown
    ) SELECT count(*) INTO inserted FROM added WHERE shown;
    IF inserted < jsonb_array_length(step -> 'rows') THEN ${STOP}; END IF;
    effects := effects || array_fill('shown'::text, ARRAY[inserted]);`
}

function update(step: Step): string {
  const { target, rows, synced } = step
  const table = `${nameOf(target)} stored`
  const assignments = Object.keys(rows[0] ?? {})
    .map(pg.escapeIdentifier)
    .map((name) => `${name} = given.${name}`)
  const sight = `${textOf('stored')} AS whole,
    CASE WHEN ${isEqual(step, 'scope')} THEN ${textOf('stored', synced)} END AS synced`
  return `
    SELECT ${sight} INTO STRICT was FROM ${table} WHERE ${isTheRow(step)} FOR NO KEY UPDATE;
    UPDATE ${table} SET ${assignments.join(', ')}
      FROM jsonb_populate_record(${blankRow(target)}, bulk.step -> 'rows' -> 0) given
      WHERE ${isTheRow(step)} RETURNING ${sight} INTO STRICT became;
    -- An AFTER trigger may have changed what the statement left as it was.
    IF became.synced = was.synced THEN
      SELECT ${sight} INTO STRICT became FROM ${table} WHERE ${isEqual(step, 'key')};
    END IF;
    effects := effects || CASE
      WHEN became.synced IS DISTINCT FROM was.synced THEN 'shown'
      WHEN became.whole <> was.whole THEN 'hidden' ELSE 'none' END;`
}

function remove(step: Step): string {
  const table = `${nameOf(step.target)} stored`
  return `
    PERFORM FROM ${table} WHERE ${isEqual(step, 'key')};
    IF FOUND THEN
      DELETE FROM ${table} WHERE ${isTheRow(step)};
      IF NOT FOUND THEN ${STOP}; END IF;
    END IF;
    effects := effects || CASE WHEN FOUND THEN 'shown' ELSE 'none' END;`
}

/** As `findRows` does, it locks the row only if it may. */
function hold(step: Step): string {
  const table = nameOf(step.target)
  const read = `PERFORM FROM ${table} stored WHERE ${isTheRow(step)}`
  return `
    IF has_any_column_privilege(${pg.escapeLiteral(table)}, 'UPDATE') THEN
      ${read} FOR KEY SHARE;
      CONTINUE WHEN FOUND;
    END IF;
    ${read};
    IF NOT FOUND THEN ${STOP}; END IF;`
}

function lock(step: Step): string {
  const table = nameOf(step.target)
  return `
    IF has_any_column_privilege(${pg.escapeLiteral(table)}, 'UPDATE') THEN
      PERFORM FROM ${table} stored
        WHERE ${isEqual(step, 'key')} AND (${isEqual(step, 'scope')}) IS TRUE ${step.lock};
    END IF;`
}

/** As text too, because the cast to a column's type can round or cut one value into another. */
function isTheRow(step: Step): string {
  const sameText = (['key', 'scope'] as const).flatMap((part) =>
    Object.keys(step[part] ?? {}).map(
      (name) =>
        `stored.${pg.escapeIdentifier(name)}::text = bulk.step -> '${part}' ->> ${pg.escapeLiteral(name)}`,
    ),
  )
  return `${isEqual(step, 'key')} AND (${sameText.join(' AND ')}) IS TRUE`
}

function isEqual(step: Step, part: 'key' | 'scope'): string {
  const given = `jsonb_populate_record(${blankRow(step.target)}, bulk.step -> '${part}')`
  const equalities = Object.keys(step[part] ?? {})
    .map(pg.escapeIdentifier)
    .map((name) => `stored.${name} = (SELECT (${given}).${name})`)
  return equalities.join(' AND ') || 'true'
}
