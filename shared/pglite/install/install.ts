import { attempt } from '@write-patterns/client/state/attempt'
import * as z from 'zod'
import { CHECKS } from '../functions/checks.ts'
import { NAMED } from '../functions/named.ts'
import { OUTBOX } from '../functions/outbox.ts'
import { RECEIVING } from '../functions/receiving.ts'
import { SETTLING } from '../functions/settling.ts'
import { SHOWING } from '../functions/showing.ts'
import { inSync, literal, quote, SLICE_ROWS } from '../sql.ts'
import { DESCRIBE, type Described, describe, type Postgres } from './catalog.ts'
import type { Blueprint } from './mechanism.ts'
import { FORMAT_2 } from './migrations/2.ts'
import { FORMAT_3 } from './migrations/3.ts'
import { asText, tableSql } from './table-sql.ts'

// The stored format is the number of these that have run. Add to the list; never edit one.
export const MIGRATIONS: string[] = ['', FORMAT_2, FORMAT_3]
const FUNCTIONS: string = CHECKS + NAMED + OUTBOX + SHOWING + RECEIVING + SETTLING

export const NEWER: string = 'It is from a newer version and was left untouched.'

/** A database that this version cannot open, however often it tries. It has changed nothing. */
export class Unreadable extends Error {}

/** So that the app's own types are described by their full names. */
const FULL_NAMES: string = 'SET LOCAL search_path = public'

const formatSchema = z.object({ version: z.number(), functions: z.string() })

/**
 * Makes the database fit `schema`, the app's CREATE TABLEs. Returns whether anything had to change.
 * Run it in a transaction. Only the schema "stored" is migrated: the rest is made anew, and refilled.
 */
export async function install(pg: Postgres, blueprint: Blueprint): Promise<boolean> {
  const { schema, functions: own, view, params } = blueprint
  const sqlFor = (tables: Described[]): string =>
    FUNCTIONS + own + tables.map((table) => tableSql(view, table)).join('')
  // Its first line describes the tables, which would be slow to ask of Postgres at each start.
  const sourceOf = (tables: Described[]): string =>
    `${JSON.stringify(tables)}\n${DESCRIBE}${schema}${sqlFor(tables)}`

  await pg.exec(FULL_NAMES)
  await pg.exec("CREATE TABLE IF NOT EXISTS public.format AS SELECT 0 AS version, '' AS functions")
  const { version, functions } = formatSchema.parse((await pg.query('TABLE public.format')).rows[0])
  if (version > MIGRATIONS.length) throw new Unreadable(NEWER)
  for (const sql of MIGRATIONS.slice(version)) await pg.exec(sql)
  const hasMoved = await moveTo(pg, params)
  const isSame = attempt(() => functions === sourceOf(JSON.parse(functions.split('\n')[0] ?? '')))
  if (version === MIGRATIONS.length && isSame && !hasMoved) return false

  const before = await setRowsAside(pg)
  if (hasMoved) await pg.exec('DELETE FROM aside')
  const tables = await declare(pg, schema)
  await pg.exec(sqlFor(tables))

  const names = tables.map(({ name }) => name)
  await pg.query('DELETE FROM stored.shapes WHERE table_name <> ALL ($1::text[])', [names])
  for (const table of tables) await refill(pg, table, before)
  const format = [MIGRATIONS.length, sourceOf(tables)]
  await pg.query('UPDATE public.format SET version = $1, functions = $2', format)
  return true
}

/** Returns whether the rows are for other params. Each write then keeps those that it was made with. */
async function moveTo(pg: Postgres, params: string | undefined): Promise<boolean> {
  if (params === undefined) return false
  const { rows } = await pg.query(
    `WITH was AS (SELECT params FROM stored.sender WHERE params <> $1),
     now AS (UPDATE stored.sender SET params = $1 WHERE params IS DISTINCT FROM $1),
     shapes AS (UPDATE stored.shapes SET ready = false, position = NULL, snapshot = NULL FROM was),
     changes AS (UPDATE stored.changes SET notes = CASE WHEN notes ->> 'params' = $1 THEN notes - 'params'
       ELSE jsonb_build_object('params', was.params) || notes END FROM was)
     TABLE was`,
    [params],
  )
  return rows.length > 0
}

/** Runs the app's SQL where its tables stay empty, and serve only as a description. */
async function declare(pg: Postgres, schema: string): Promise<Described[]> {
  await pg.exec('DROP SCHEMA IF EXISTS sync, declared CASCADE')
  await pg.exec('CREATE SCHEMA sync; CREATE SCHEMA declared')
  await pg.exec(`SET LOCAL search_path = declared; ${schema}`).catch((error: Error) => {
    throw new Unreadable(`The app's tables could not be made: ${error.message}.`)
  })
  await pg.exec(FULL_NAMES)
  const tables = await describe(pg, 'declared')
  if (tables.length === 0)
    throw new Unreadable('The app declares no table. Leave "public." out of their names.')
  for (const { name, key, columns } of tables) {
    if (!columns.some((column) => key.includes(column.name)))
      throw new Unreadable(`The table "${name}" needs a column "id", or a PRIMARY KEY.`)
  }
  return tables
}

/** Keeps the synced rows as text, which is how the stream gives them. */
async function setRowsAside(pg: Postgres): Promise<Described[]> {
  await pg.exec('CREATE TEMP TABLE aside (name text, fields jsonb, n serial) ON COMMIT DROP')
  const all = await describe(pg, 'sync')
  const tables = all.filter(({ name }) => name.endsWith('_synced'))
  for (const table of tables) {
    const [name, synced] = [literal(table.name.slice(0, -'_synced'.length)), quote(table.name)]
    await pg.exec(`INSERT INTO aside SELECT ${name}, ${asText(table)} FROM sync.${synced} s`)
  }
  // The new tables may have room for these.
  if (all.some(({ name }) => name === 'odd'))
    await pg.exec('INSERT INTO aside SELECT table_name, fields FROM sync.odd')
  return tables
}

async function refill(pg: Postgres, declared: Described, before: Described[]): Promise<void> {
  const { name, key, isParent } = declared
  const signature = (table?: Described): string =>
    `${table?.key} ${table?.columns.map((column) => `${column.name} ${column.type}`)}`
  const old = before.find((table) => table.name === `${name}_synced`)
  const isChanged = signature(old) !== signature(declared)
  // Under a narrower key, the rows that were set aside could merge.
  const staysApart = (old?.key ?? []).every((column) => key.includes(column))
  const table = literal(name)
  // Until the table has been fetched, a required column that is new shows its default.
  const defaults = declared.columns
    .filter((column) => column.notNull && column.fallback && !key.includes(column.name))
    .map((column) => `${literal(column.name)}, (${column.fallback})::${column.type}::text`)
  const filled = `jsonb_object(ARRAY[${defaults}]::text[]) || fields`

  await pg.exec(`
    INSERT INTO stored.shapes (table_name, is_parent, key) VALUES (${table}, ${isParent}, ARRAY[${key.map(literal)}])
    ON CONFLICT (table_name) DO UPDATE SET is_parent = excluded.is_parent, key = excluded.key;
    SELECT sync.refit(${table});
    UPDATE stored.shapes SET position = NULL, snapshot = NULL WHERE table_name = ${table} AND ${isChanged};
    SELECT sync.load(NULL::${inSync(name, 'synced')}, json_agg(${filled})) FROM aside
    WHERE ${staysApart} AND aside.name = ${table} GROUP BY n / ${SLICE_ROWS};
    SELECT sync.rebase_all(${table});`)
}

/** Counted from the latest, which a page may repeat however late it is opened again. */
export const FORGET_RECEIPTS: string = `
  DELETE FROM stored.receipts WHERE made_at < (SELECT max(made_at) FROM stored.receipts) - interval '7 days'
    AND id NOT IN (SELECT transaction_id FROM stored.changes);
  UPDATE stored.receipts SET rows = NULL WHERE rows IS NOT NULL AND made_at < now() - interval '1 hour';`

/** For each start. The server may have been reset since it accepted a write. */
export const ON_START: string = `
  SELECT sync.send_again();
  UPDATE stored.sender SET sending_through = 0 WHERE sending_through > 0;
  DELETE FROM sync.trouble;
  ${FORGET_RECEIPTS}`
