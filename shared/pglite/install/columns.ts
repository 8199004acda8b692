import { type Column, type Declared, type Described, literal, quote } from './catalog.ts'

/** Under ON DELETE CASCADE a row goes with its parent, whichever of their shapes arrives first. */
export function parentsShow({ parents }: Declared): string {
  const conditions = parents.map(({ column, table, key }) => {
    const id = `shown.${quote(column)}`
    return `(${id} IS NULL OR EXISTS (SELECT FROM public.${quote(table)} p WHERE p.${quote(key)} = ${id}))`
  })
  return conditions.join(' AND ') || 'true'
}

export function requiredColumns({ columns }: Declared): string {
  const required = columns.filter(({ name, notNull }) => notNull || name === 'id')
  return required.map(({ name }) => literal(name)).join(', ')
}

/** A default only shows. The column is left to the server, but for the id, which the row needs now. */
export function defaults({ columns }: Declared, view: string): string {
  function expression({ name, type, fallback }: Column): string {
    if (name === 'id') return fallback ?? (type === 'uuid' ? 'gen_random_uuid()' : 'NULL')
    return `sync.left_out(${literal(name)}, (${fallback ?? 'NULL'})::${type})`
  }
  return columns
    .map(
      (column) =>
        `ALTER VIEW ${view} ALTER ${quote(column.name)} SET DEFAULT ${expression(column)};`,
    )
    .join('\n')
}

/** None is unique: that is for the server to judge. */
export function indexes(table: Declared, synced: string, local: string): string {
  const declared = table.indexes.map((method) => `CREATE INDEX ON ${synced} ${method};`)
  return `${declared.join('\n')}
    -- With sequential scans off, only this lets a join read the view once, and not once for each row.
    CREATE INDEX ON ${local} (id) WHERE fields IS NOT NULL;`
}

/** From a row to the JSON that is sent, and from the stream's text to rows. */
export function conversions(table: Declared, view: string, synced: string): string {
  const { columns, idType } = table
  const names = columns.map(({ name }) => quote(name))
  // An update holds only the columns that changed, so it is laid over the row as it was.
  const received = columns.map(
    ({ name, type }) =>
      `CASE WHEN r.value ? ${literal(name)} THEN (r.value ->> ${literal(name)})::${type} ELSE s.${quote(name)} END`,
  )

  return `
    CREATE FUNCTION sync.to_wire(${view}) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
    BEGIN
      RETURN ${['to_jsonb($1)', ...columns.flatMap(exactly)].join(' || ')};
    END $$;

    CREATE FUNCTION sync.receive(${synced}, jsonb) RETURNS void LANGUAGE plpgsql AS $$
    #variable_conflict use_column
    DECLARE
      lacking text := (SELECT min(c) FROM unnest(ARRAY[${requiredColumns(table)}]) c, jsonb_each($2) r WHERE r.value -> c = 'null');
    BEGIN
      IF lacking IS NOT NULL THEN RAISE not_null_violation USING MESSAGE = lacking || ' is NULL'; END IF;
      DELETE FROM ${synced} s WHERE s.id = ANY (ARRAY(
        SELECT r.key::${idType} FROM jsonb_each($2) r WHERE r.value = 'null'));
      INSERT INTO ${synced} SELECT ${received.join(', ')}
      FROM jsonb_each($2) r LEFT JOIN LATERAL (
        SELECT * FROM ${synced} s WHERE s.id = r.key::${idType} LIMIT 1) s ON true
      WHERE r.value <> 'null'
      ON CONFLICT (id) DO UPDATE SET (${names}) = ROW(${names.map((name) => `excluded.${name}`)});
    END $$;

    CREATE FUNCTION sync.find(${synced}, text, boolean) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
    BEGIN
      IF $3 THEN RETURN EXISTS (SELECT FROM ${synced} s WHERE s.id = $2::${idType}); END IF;
      RETURN EXISTS (SELECT FROM ${view} v WHERE v.id = $2::${idType});
    END $$;

    CREATE FUNCTION sync.take_out(${synced}, text) RETURNS jsonb LANGUAGE sql AS $$
      DELETE FROM ${synced} s WHERE s.id::text = $2 RETURNING ${asText(table)}
    $$;`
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

  if (name === 'id' || base === 'int8' || base === 'numeric') {
    return pair(`${value}::text${isArray ? '[]' : ''}`)
  }
  return base === 'json' || base === 'jsonb' ? pair(`sync.mark_inexact(to_jsonb(${value}))`) : []
}
