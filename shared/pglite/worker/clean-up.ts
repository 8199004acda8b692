import { PGlite } from '@electric-sql/pglite'
import { FORGET_RECEIPTS } from '../install/install.ts'

/** Every change goes through the write-ahead log, in files of 1 MB. */
const MAX_WAL_FILES: number = 8
/** A table is rewritten when it takes this many times the room that its rows need. */
const MAX_BLOAT: number = 3
const SMALL_TABLE_BYTES: number = 256 * 1024
/** Roughly what a row costs beyond its values: once in the table, and once in each index. */
const ENTRY_BYTES: number = 40
const IS_BLOATED: string = `pg_total_relation_size($1::text::regclass) > greatest(${SMALL_TABLE_BYTES}, ${MAX_BLOAT} * sum(
  pg_column_size(t.*) + ${ENTRY_BYTES} * (SELECT 1 + count(*) FROM pg_index WHERE indrelid = $1::text::regclass)))`

/** This is asked at every call, so it spares Postgres a query. */
export function needsCleanUp(pg: PGlite): boolean {
  const names: string[] = pg.Module.FS.readdir(`${PGlite.paths.PGDATA}/pg_wal`)
  return names.filter((name) => /^[\dA-F]{24}$/.test(name)).length > MAX_WAL_FILES
}

/** Gives storage back. Postgres leaves this to background processes, and PGlite has none. */
export async function cleanUp(pg: PGlite): Promise<void> {
  await pg.exec(FORGET_RECEIPTS)
  const tables = await tablesOf(pg)

  // A plain VACUUM makes room for new rows, but seldom shrinks a table and never an index.
  for (const table of tables) {
    const bloated = await pg.query(`SELECT FROM ${table} t HAVING ${IS_BLOATED}`, [table])
    if (bloated.rows.length > 0) await pg.exec(`VACUUM FULL ${table}`)
  }
  // Each rewrite leaves dead rows in these catalogs.
  const catalogs = ['pg_class', 'pg_attribute', 'pg_type', 'pg_depend', 'pg_index']
  await pg.exec(`VACUUM ${[...tables, ...catalogs]}`)
  await checkpoint(pg)
  await pg.syncToFs()
}

/** A deleted row's bytes stay in its table's file and in the write-ahead log. This replaces both. */
export async function scrub(pg: PGlite): Promise<void> {
  await pg.exec(`VACUUM FULL ${await tablesOf(pg)}`)
  // Or the log would move on to a file that has been used before.
  await checkpoint(pg)
  await pg.exec('SELECT pg_switch_wal(); CHECKPOINT')
}

async function tablesOf(pg: PGlite): Promise<string[]> {
  const { rows } = await pg.sql<{ name: string }>`SELECT oid::regclass::text AS name FROM pg_class
    WHERE relkind = 'r' AND relnamespace::regnamespace::text IN ('sync', 'stored')`
  return rows.map(({ name }) => name)
}

/** Also removes the log's files that were set aside for reuse. They hold nothing, yet each start reads them. */
export async function checkpoint(pg: PGlite): Promise<void> {
  await pg.exec('SET wal_recycle = off; CHECKPOINT')
  const { rows } = await pg.query<{ path: string }>(`
    SELECT current_setting('data_directory') || '/pg_wal/' || name AS path FROM pg_ls_waldir()
    WHERE name COLLATE "C" > pg_walfile_name(pg_current_wal_insert_lsn())`)
  for (const { path } of rows) pg.Module.FS.unlink(path)
}
