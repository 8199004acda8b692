import pg from 'pg'
import * as z from 'zod'
import { type Step, statementFor } from './bulk-step.ts'
import { EFFECTS, type Effect } from './silent.ts'
import { nameOf, toJson } from './statements.ts'
import { type Database, lastRow } from './transaction.ts'

const resultSchema = z.union([
  z.object({ effects: z.array(z.enum(EFFECTS)) }),
  /** All was undone, at the group in this place. */
  z.object({ stoppedAt: z.int() }),
])

/**
 * Runs any mix of statements in order, in a loop inside Postgres, so a thousand cost two trips.
 * It judges nothing: it applies the groups before the first that meets anything unusual, such as
 * a taken id or a missing row, and returns the effect of each of their writes.
 */
export async function applyInBulk(db: Database, groups: Step[][]): Promise<Effect[]> {
  if (groups.length === 0) return []
  const statements = new Map<string, number>()
  const input = groups.flatMap((steps, group) =>
    steps.map((step) => {
      const sql = statementFor(step)
      if (!statements.has(sql)) statements.set(sql, statements.size)
      const { key, scope = {}, rows } = step
      return { statement: statements.get(sql), group, key, scope, rows }
    }),
  )
  const written = groups
    .flat()
    .filter(({ operation }) => operation !== 'hold' && operation !== 'lock')
  const tables = new Set(written.map(({ target }) => nameOf(target)))

  // DO takes no parameters and returns nothing, so both travel in a setting of this transaction.
  await db.query(`SELECT FROM set_config('writer.bulk', $1, true)`, [toJson(input)])
  const loop = pg.escapeLiteral(loopOver([...statements.keys()], [...tables]))
  const row = await lastRow(db, `DO ${loop}; SELECT current_setting('writer.bulk')::json AS result`)
  const result = resultSchema.parse(row?.result)
  return 'effects' in result ? result.effects : applyInBulk(db, groups.slice(0, result.stoppedAt))
}

function loopOver(statements: string[], tables: string[]): string {
  return `
    #variable_conflict use_column
    <<bulk>> DECLARE
      step jsonb;
      inserted int;
      was record;
      became record;
      effects text[] := '{}';
    BEGIN
      -- Under such a rule, a statement's count and rows need not be those of its table.
      PERFORM FROM pg_rewrite WHERE is_instead AND ev_type <> '1'
        AND ev_class = ANY (ARRAY[${tables.map(pg.escapeLiteral)}]::regclass[]);
      IF FOUND THEN RAISE feature_not_supported; END IF;

      FOR step IN SELECT jsonb_array_elements(current_setting('writer.bulk')::jsonb) LOOP
        CASE (step -> 'statement')::int
          ${statements.map((sql, index) => `WHEN ${index} THEN ${sql}`).join('\n')}
        END CASE;
      END LOOP;
      PERFORM set_config('writer.bulk', json_build_object('effects', bulk.effects)::text, true);
    EXCEPTION
      WHEN transaction_rollback OR lock_not_available THEN RAISE;
      -- A statement_timeout covers the loop as a whole.
      WHEN query_canceled THEN PERFORM set_config('writer.bulk', '{"stoppedAt": 0}', true);
      WHEN OTHERS THEN PERFORM set_config(
        'writer.bulk', json_build_object('stoppedAt', coalesce(bulk.step -> 'group', '0'))::text, true);
    END`
}
