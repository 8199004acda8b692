import { inSync, literal, quote } from '../sql.ts'
import type { Column, Described } from './catalog.ts'
import type { Parts } from './mechanism.ts'

/** The pattern's SQL for one table, and what it needs around it. */
export function tableSql(template: string, table: Described): string {
  const sourceOf = (name: string): string => (table.key.includes(name) ? 'l' : 't')
  const parts: Parts = {
    name: literal(table.name),
    declared: `declared.${quote(table.name)}`,
    view: `public.${quote(table.name)}`,
    synced: inSync(table.name, 'synced'),
    local: inSync(table.name, 'local'),
    key: keyOf(table),
    sameKey: `(${keyOf(table, 'l')}) = (${keyOf(table, 's')})`,
    keyOfChange: keyIn(table, 'c.row_id').join(),
    localColumns: table.columns.map(({ name }) => `${sourceOf(name)}.${quote(name)}`).join(),
    parentsShow: parentsShow(table),
    triggerArgs: [JSON.stringify(table.key), ...required(table)].map(literal).join(),
  }

  return `${template.replace(/{{(\w+)}}/g, (_, part: keyof Parts) => parts[part])}
    ALTER VIEW ${parts.view} ${table.columns.map((each) => `ALTER ${quote(each.name)} SET DEFAULT ${defaultOf(table, each)}`)};
    ALTER TABLE ${parts.synced} ${required(table).map((name) => `ALTER ${quote(name)} SET NOT NULL`)};
    -- None is unique: that is for the server to judge.
    ${table.indexes.map((method) => `CREATE INDEX ON ${parts.synced} ${method};`).join('')}
    -- With sequential scans off, only this lets a join read the view once, and not once for each row.
    CREATE INDEX ON ${parts.local} (${parts.key}) WHERE fields IS NOT NULL;
    ${conversions(table, parts)}`
}

/** Under ON DELETE CASCADE a row goes with its parent, whichever of their shapes arrives first. */
function parentsShow({ parents }: Described): string {
  const conditions = parents.map(({ column, table, key }) => {
    const id = `shown.${quote(column)}`
    return `(${id} IS NULL OR EXISTS (SELECT FROM public.${quote(table)} p WHERE p.${quote(key)} = ${id}))`
  })
  return conditions.join(' AND ') || 'true'
}

const required = ({ columns, key }: Described): string[] =>
  columns.filter(({ name, notNull }) => notNull || key.includes(name)).map(({ name }) => name)

/** A default only shows. The column is left to the server, but for the key, which the row needs now. */
function defaultOf({ key }: Described, { name, type, fallback }: Column): string {
  if (!key.includes(name))
    return `sync.left_out(${literal(name)}, (${fallback ?? 'NULL'})::${type})`
  // A part of the key with a default of its own, such as a shop's number, is no stand-in.
  if (fallback && type !== 'uuid') return fallback
  const fresh = type === 'uuid' && key.length === 1 ? 'gen_random_uuid()' : 'NULL'
  return `sync.new_key((${fallback ?? fresh})::${type})`
}

/** From a row to the JSON that is sent, and from the stream's text to rows. */
function conversions(table: Described, parts: Parts): string {
  const { view, synced, local, key, sameKey } = parts
  const [keyed, { columns }] = [inSync(table.name, 'keyed'), table]
  const hasId = (row: string, id: string): string =>
    `(${keyOf(table, row)}) = (${keyIn(table, id)})`
  const isValid = partsOf(table, 'given.id')
    .map(([part, type]) => `pg_input_is_valid(${part}, ${literal(type)})`)
    .join(' AND ')
  const names = columns.map(({ name }) => quote(name))
  // An update holds only the columns that changed, so it is laid over the row as it was.
  const received = ({ name, type }: Column): string =>
    `CASE WHEN r.value ? ${literal(name)} THEN (r.value ->> ${literal(name)})::${type} ELSE s.${quote(name)} END`
  const givenId = joinId(table.key.map((name) => `value ->> ${literal(name)}`))

  return `
    CREATE FUNCTION sync.to_wire(${view}) RETURNS jsonb STABLE
    RETURN ${['to_jsonb($1)', ...columns.flatMap(exactly)].join(' || ')};

    -- Takes changes by id, with null for a row to delete. Gives such a row as it was.
    CREATE FUNCTION sync.receive(${synced}, jsonb, OUT "as it was" jsonb) LANGUAGE plpgsql AS $$
    #variable_conflict use_column
    BEGIN
      -- First, since a row can go and come under two spellings of one key.
      WITH gone (fields) AS (
        DELETE FROM ${synced} s WHERE ctid = ANY (ARRAY(SELECT (SELECT ctid FROM ${synced} s WHERE ${hasId('s', 'given.id')})
        FROM jsonb_each($2) given (id, value) WHERE value = 'null' AND ${isValid})) RETURNING ${asText(table)}
      ) SELECT fields INTO "as it was" FROM gone;
      INSERT INTO ${synced} SELECT ${columns.map(received)}
      FROM jsonb_each($2) r LEFT JOIN LATERAL (SELECT * FROM ${synced} s WHERE ${hasId('s', 'r.key')} LIMIT 1) s ON true
      WHERE r.value <> 'null'
      ON CONFLICT (${key}) DO UPDATE SET (${names}) = ROW(${names.map((name) => `excluded.${name}`)});
    END $$;

    -- A list of whole rows that are not here yet needs no look-ups, and no jsonb, unless one does not fit.
    CREATE FUNCTION sync.load(${synced}, json) RETURNS void LANGUAGE plpgsql AS $$
    BEGIN
      INSERT INTO ${synced} SELECT ${columns.map(({ name, type }) => `r.${quote(name)}::${type}`)}
      FROM json_to_recordset($2) r (${names.map((name) => `${name} text`)});
    EXCEPTION WHEN data_exception OR integrity_constraint_violation THEN
      PERFORM sync.store_rows(${parts.name}, jsonb_object_agg(${givenId}, value))
      FROM json_array_elements($2) WHERE ${givenId} IS NOT NULL;
    END $$;

    CREATE FUNCTION sync.id_of(${view}) RETURNS text STABLE SET timezone = 'UTC'
    RETURN ${idOf(table, '($1)')};

    -- The stream's ids as id_of spells them, without any that this table's key cannot hold.
    CREATE FUNCTION sync.respell(${synced}, jsonb) RETURNS text[] STABLE SET timezone = 'UTC'
    RETURN ARRAY(SELECT ${idOf(table, 'k')} FROM jsonb_object_keys($2) given (id),
      LATERAL (SELECT ${keyIn(table, 'given.id')}) k (${key}) WHERE ${isValid});

    -- What useTable reads: all of it at first, and then the rows with given ids.
    CREATE VIEW ${keyed} AS SELECT ${idOf(table, 's')} AS "sync.id", s.*,
      (SELECT true FROM ${local} l WHERE ${sameKey}) AS "sync.pending" FROM ${view} s;
    CREATE FUNCTION sync.find(${synced}, text[]) RETURNS SETOF ${keyed} LANGUAGE plpgsql STABLE AS $$
    BEGIN
      RETURN QUERY SELECT one.* FROM unnest($2) given (id),
        LATERAL (SELECT * FROM ${keyed} k WHERE ${hasId('k', 'given.id')} LIMIT 1) one;
    END $$;`
}

/** The row `s` as the stream would give it. */
export function asText({ columns }: Described): string {
  const pairs = columns.map(({ name }) => `${literal(name)}, s.${quote(name)}::text`)
  return `jsonb_object(ARRAY[${pairs.join(', ')}])`
}

/** What to send for a column that a JSON number would round, or that JSON's null would blur. */
function exactly({ name, base, isArray }: Column): string[] {
  const value = `($1).${quote(name)}`
  const pair = (sql: string): string[] => [`jsonb_build_object(${literal(name)}, ${sql})`]

  if (base === 'int8' || base === 'numeric') return pair(`${value}::text${isArray ? '[]' : ''}`)
  return base === 'json' || base === 'jsonb' ? pair(`sync.mark_inexact(to_jsonb(${value}))`) : []
}

// SQL that leads between a row's key and its id, which is one text however many columns the key has.

const columnsOf = ({ key, columns }: Described): Column[] =>
  key.flatMap((name) => columns.filter((column) => column.name === name))

/** `s."shop", s."sku"` */
const keyOf = ({ key }: Described, row?: string): string =>
  key.map((name) => `${row ? `${row}.` : ''}${quote(name)}`).join()

const joinId = (parts: string[]): string =>
  parts.length === 1 ? `${parts[0]}` : `to_json(ARRAY[${parts}])::text`

/** A row's id. Equal keys have equal ids. */
function idOf(table: Described, row: string): string {
  const spell = ({ name, base }: Column): string =>
    `${base === 'numeric' ? 'trim_scale' : ''}(${row}.${quote(name)})::text`
  return joinId(columnsOf(table).map(spell))
}

function partsOf(table: Described, id: string): [text: string, type: string][] {
  const part = (n: number): string => (table.key.length > 1 ? `(${id}::jsonb ->> ${n})` : id)
  return columnsOf(table).map(({ type }, index) => [part(index), type])
}

const keyIn = (table: Described, id: string): string[] =>
  partsOf(table, id).map(([part, type]) => `${part}::${type}`)
