import type { Parts } from '@write-patterns/pglite'

// WHAT IS SHOWN: each of the app's tables is a view, of the synced rows with the outbox on top.

/** Run for each table. For `todos`, the three relations are todos_synced, todos_local and todos. */
export function viewOf({ name, view, synced, local, key, keyOfChange, ...table }: Parts): string {
  const isChanged = `(${key}) = (${keyOfChange})`
  return `
    -- What the server has, as far as sync has come. The app's SQL cannot write here.
    CREATE TABLE ${synced} AS TABLE ${table.declared} WITH NO DATA;
    ALTER TABLE ${synced} ADD PRIMARY KEY (${key});
    CREATE TRIGGER immutable BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON ${synced}
    WHEN (current_setting('sync.transaction_id', true) <> '')
    EXECUTE FUNCTION sync.refuse_direct_write(${name});

    -- The shadow: each row that has pending changes, with those applied. No fields means deleted.
    CREATE TABLE ${local} AS SELECT ${key}, NULL::jsonb AS fields FROM ${synced} WITH NO DATA;
    ALTER TABLE ${local} ADD PRIMARY KEY (${key});

    -- The app reads and writes only this. A row whose parent has been deleted is hidden with it.
    CREATE VIEW ${view} AS SELECT * FROM (
      SELECT * FROM ${synced} s WHERE NOT EXISTS (SELECT FROM ${local} l WHERE ${table.sameKey})
      UNION ALL
      SELECT ${table.localColumns} FROM ${local} l, jsonb_populate_record(NULL::${synced}, l.fields) t
      WHERE l.fields IS NOT NULL
    ) shown WHERE ${table.parentsShow};
    CREATE TRIGGER write_through_view INSTEAD OF INSERT OR UPDATE OR DELETE ON ${view}
    FOR EACH ROW EXECUTE FUNCTION sync.write_through_view(${table.triggerArgs});

    -- Lays changes over their rows' shadows, or over the synced rows where there are none yet.
    -- The core calls it with each new write, which so costs the same however many are pending.
    CREATE FUNCTION sync.lay_over(${synced}, stored.changes[]) RETURNS void LANGUAGE plpgsql AS $$
    #variable_conflict use_column
    BEGIN
      INSERT INTO ${local}
      SELECT ${keyOfChange}, sync.overlay(
        CASE WHEN EXISTS (SELECT FROM ${local} WHERE ${isChanged})
          THEN (SELECT fields FROM ${local} WHERE ${isChanged})
          ELSE (SELECT to_jsonb(s.*) FROM ${synced} s WHERE ${isChanged}) END,
        array_agg(c ORDER BY c.seq))
      FROM unnest($2) c GROUP BY c.row_id
      ON CONFLICT (${key}) DO UPDATE SET fields = excluded.fields;
    END $$;

    -- Makes these rows' shadows afresh. The core calls it when sync changes a row, or a write leaves
    -- or is rejected, which is all there is to rebasing and rolling back.
    CREATE FUNCTION sync.shadow(${synced}, text[]) RETURNS void LANGUAGE plpgsql AS $$
    #variable_conflict use_column
    BEGIN
      DELETE FROM ${local} WHERE (${key}) IN (SELECT ${keyOfChange} FROM unnest($2) c (row_id));
      PERFORM sync.lay_over($1, ARRAY(SELECT c FROM stored.changes c
        WHERE row_id = ANY ($2) AND table_name = ${name} AND status <> 'rejected' AND NOT is_hidden));
    END $$;`
}

export const OVERLAY: string = `
-- Folds a row's pending changes over it. An update of a row that has gone leaves it gone.
CREATE FUNCTION sync.overlay(shown jsonb, pending stored.changes[])
RETURNS jsonb LANGUAGE plpgsql IMMUTABLE AS $$
DECLARE
  change stored.changes;
BEGIN
  FOREACH change IN ARRAY pending LOOP
    shown := CASE change.operation
      WHEN 'insert' THEN coalesce(shown, coalesce(change.original, '{}') || change.value)
      WHEN 'update' THEN shown || change.value
    END;
  END LOOP;
  RETURN shown;
END $$;
`
