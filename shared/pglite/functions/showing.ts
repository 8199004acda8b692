/** Rebuilds the shadows of rows that have changed, and tells live queries what to read again. */
export const SHOWING: string = `
-- One notification holds at most 8,000 bytes. An empty one means that anything may have changed.
CREATE FUNCTION sync.announce(name text, ids text[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_notify('rows', CASE WHEN octet_length(payload) < 8000 THEN payload ELSE '' END)
  FROM (SELECT json_build_object('table', name, 'ids', array_agg(id))::text AS payload
        FROM unnest(ids) WITH ORDINALITY AS given (id, n) GROUP BY n / 150) parts;
END $$;

CREATE FUNCTION sync.rebase(name text, ids text[]) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  has_children boolean := (SELECT is_parent FROM stored.shapes WHERE table_name = name);
BEGIN
  IF has_children IS NULL OR ids = '{}' THEN RETURN; END IF;
  EXECUTE format('SELECT sync.shadow(NULL::sync.%I, $1)', name || '_synced') USING ids;
  IF has_children THEN PERFORM pg_notify('rows', ''); ELSE PERFORM sync.announce(name, ids); END IF;
END $$;

-- Brings what is shown up to date with changes that have come into the outbox, or have left it.
CREATE FUNCTION sync.reshow(changes stored.changes[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM sync.rebase(table_name, array_agg(DISTINCT row_id)) FROM unnest(changes) WHERE NOT is_hidden GROUP BY table_name;
  PERFORM sync.announce('sync.transactions', ARRAY(SELECT DISTINCT transaction_id::text FROM unnest(changes)));
END $$;

CREATE FUNCTION sync.pending_ids(name text) RETURNS text[] LANGUAGE sql STABLE
RETURN ARRAY(SELECT DISTINCT row_id FROM stored.changes WHERE table_name = name AND status <> 'rejected' AND NOT is_hidden);
`
