import { IS_BYTEWISE } from '@write-patterns/model/comparisons'
import pg from 'pg'
import { inTransaction, PUBLICATION } from './postgres.ts'
import { InvalidRequest, parseNames, unsupported } from './request.ts'

export interface Column {
  name: string
  typeOid: number
  typeMod: number
}

export interface TableColumn extends Column {
  /** As a cast spells it, with its collation. */
  sqlType: string
  /** The element's type, for an array. */
  type: string
  /** That type's `typtype`: `b` is a base type, `e` an enum, and `d` a domain. */
  kind: string
  /** False under a collation that takes different texts to be equal. */
  isExact: boolean
  isBytewise: boolean
  dims: number
  notNull: boolean
  keyIndex: number | null
}

export interface Table {
  oid: number
  schema: string
  name: string
  /** Quoted and qualified. */
  sqlName: string
  /** Changes when the table is rewritten, which the stream does not report. */
  file: number
  published: boolean
  replicable: boolean
  columns: TableColumn[]
}

const DESCRIBE: string = `
  SELECT c.oid, n.nspname AS schema, c.relname AS name, c.relfilenode AS file,
    format('%I.%I', n.nspname, c.relname) AS "sqlName",
    c.relreplident = 'f' AND EXISTS (
      SELECT FROM pg_publication_rel r JOIN pg_publication p ON p.oid = r.prpubid
      WHERE r.prrelid = c.oid AND p.pubname = '${PUBLICATION}') AS published,
    c.relkind = 'r' AND bool_and(a.attgenerated = '' OR (a.attgenerated = 's'
      AND current_setting('server_version_num')::int >= 180000)) AS replicable,
    json_agg(json_build_object(
      'name', a.attname, 'typeOid', a.atttypid::bigint, 'typeMod', a.atttypmod,
      'sqlType', concat(format_type(a.atttypid, a.atttypmod),
        ' COLLATE ' || nullif(a.attcollation, 0)::regcollation),
      'type', coalesce(e.typname, t.typname), 'kind', coalesce(e.typtype, t.typtype),
      'isExact', a.attcollation NOT IN (SELECT oid FROM pg_collation WHERE NOT collisdeterministic),
      'isBytewise', ${IS_BYTEWISE},
      'notNull', a.attnotnull,
      'dims', CASE WHEN e.oid IS NULL THEN 0 ELSE greatest(a.attndims, 1) END,
      'keyIndex', array_position(k.conkey, a.attnum) - 1) ORDER BY a.attnum) AS columns
  FROM pg_class c
  JOIN pg_namespace n ON n.oid = c.relnamespace
  JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum > 0 AND NOT a.attisdropped
  JOIN pg_type t ON t.oid = a.atttypid
  LEFT JOIN pg_type e ON e.typarray = t.oid
  LEFT JOIN pg_constraint k ON k.conrelid = c.oid AND k.contype = 'p'
  WHERE n.nspname = $1 AND c.relname = $2 AND c.relkind IN ('r', 'p') AND c.relpersistence = 'p'
    AND n.nspname NOT IN ('pg_catalog', 'information_schema')
  GROUP BY c.oid, n.nspname`

export function parseTableName(text: string): [schema: string, name: string] {
  const [first = '', second, ...rest] = parseNames('table', text, '.')
  if (rest.length > 0) throw new InvalidRequest('table', 'has invalid format')
  return second === undefined ? ['public', first] : [first, second]
}

export async function describeTable(pool: pg.Pool, path: string[]): Promise<Table | undefined> {
  return (await pool.query<Table>(DESCRIBE, path)).rows[0]
}

/** Makes the stream carry the table's changes, each with the whole old row. */
export async function publish(pool: pg.Pool, table: Table): Promise<void> {
  if (!table.replicable) throw unsupported('table', 'A partitioned table or this generated column')
  if (table.published) return

  await inTransaction(pool, '', async (db) => {
    // This waits for the table's open transactions, whose changes the stream would never carry.
    await db.query(`ALTER TABLE ${table.sqlName} REPLICA IDENTITY FULL`)
    await db.query(
      `DO ${pg.escapeLiteral(`BEGIN
      ALTER PUBLICATION ${PUBLICATION} ADD TABLE ONLY ${table.sqlName};
      EXCEPTION WHEN duplicate_object THEN NULL; END`)}`,
    )
  })
}

/** A table without a primary key is keyed by all of its columns. */
export function keyColumns({ columns }: Table): string[] {
  const key = columns.filter(({ keyIndex }) => keyIndex !== null)
  key.sort((a, b) => Number(a.keyIndex) - Number(b.keyIndex))
  return (key.length > 0 ? key : columns).map(({ name }) => name)
}

export function selectColumns(table: Table, list: string | undefined): TableColumn[] {
  if (list === undefined) return table.columns
  const names = parseNames('columns', list, ',')
  const unknown = names.find((name) => !table.columns.some((column) => column.name === name))
  if (unknown) throw new InvalidRequest('columns', `The column ${unknown} could not be found`)
  const missing = keyColumns(table).find((name) => !names.includes(name))
  if (missing) throw new InvalidRequest('columns', `Must include the primary key column ${missing}`)
  return table.columns.filter(({ name }) => names.includes(name))
}
