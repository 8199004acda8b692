import { type Declared, literal, quote } from './catalog.ts'
import { conversions, defaults, indexes, parentsShow, requiredColumns } from './columns.ts'

/** What each of the app's tables becomes. */
export function tableSql(table: Declared): string {
  const view = `public.${quote(table.name)}`
  const synced = `sync.${quote(`${table.name}_synced`)}`
  const local = `sync.${quote(`${table.name}_local`)}`
  const localColumns = table.columns.map(
    ({ name }) => `${name === 'id' ? 'l' : 't'}.${quote(name)}`,
  )

  return `
    -- What the server has, as far as the stream has come. Only applyBatch writes here.
    CREATE TABLE ${synced} AS TABLE declared.${quote(table.name)} WITH NO DATA;
    ALTER TABLE ${synced} ADD PRIMARY KEY (id);
    CREATE TRIGGER immutable BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON ${synced}
    WHEN (current_setting('sync.transaction_id', true) <> '')
    EXECUTE FUNCTION sync.refuse_direct_write(${literal(table.name)});

    -- The shadow: each row that has pending changes, with those applied. No fields means deleted.
    CREATE TABLE ${local} (id ${table.idType} PRIMARY KEY, fields jsonb);

    -- The app reads and writes only this.
    CREATE VIEW ${view} AS SELECT * FROM (
      SELECT * FROM ${synced} s WHERE NOT EXISTS (SELECT FROM ${local} l WHERE l.id = s.id)
      UNION ALL
      SELECT ${localColumns} FROM ${local} l, jsonb_populate_record(NULL::${synced}, l.fields) t
      WHERE l.fields IS NOT NULL
    ) shown WHERE ${parentsShow(table)};
    CREATE TRIGGER write_through_view INSTEAD OF INSERT OR UPDATE OR DELETE ON ${view}
    FOR EACH ROW EXECUTE FUNCTION sync.write_through_view(${requiredColumns(table)});

    -- Makes these rows' shadows afresh, from what is synced and what is pending.
    -- That is all there is to showing a write, to rebase, to rollback and to retiring one.
    CREATE FUNCTION sync.shadow(${synced}, text[]) RETURNS void LANGUAGE plpgsql AS $$
    BEGIN
      DELETE FROM ${local} l WHERE l.id = ANY ($2::${table.idType}[]);
      INSERT INTO ${local}
      SELECT c.row_id::${table.idType}, sync.overlay(
        (SELECT to_jsonb(s.*) FROM ${synced} s WHERE s.id = c.row_id::${table.idType}),
        array_agg(c ORDER BY c.seq))
      FROM stored.changes c
      WHERE c.row_id = ANY ($2) AND c.table_name = ${literal(table.name)} AND c.status <> 'rejected'
      GROUP BY c.row_id;
    END $$;

    ${defaults(table, view)}
    ${indexes(table, synced, local)}
    ${conversions(table, view, synced)}`
}
