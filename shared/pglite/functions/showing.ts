import { SLICE_ROWS } from '../sql.ts'

/** Rebuilds the shadows of rows that have changed, and tells live queries what to read again. */
export const SHOWING: string = `
-- One notification holds at most 8,000 bytes. An empty one has everything read again, as suits a large batch.
CREATE FUNCTION sync.announce(name text, ids text[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_notify('rows', CASE WHEN octet_length(payload) < 8000 AND cardinality(ids) < ${SLICE_ROWS} THEN payload ELSE '' END)
  FROM (SELECT json_build_object('table', name, 'ids', array_agg(id))::text AS payload
        FROM unnest(ids) WITH ORDINALITY AS given (id, n) GROUP BY n / 150) parts;
END $$;

-- Given the changes that were just added, it need not go back to the earlier ones.
CREATE FUNCTION sync.rebase(name text, ids text[], added stored.changes[] = NULL) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  has_children boolean := (SELECT is_parent FROM stored.shapes WHERE table_name = name);
BEGIN
  IF has_children IS NULL OR coalesce(ids, '{}') = '{}' THEN RETURN; END IF;
  EXECUTE format(CASE WHEN added IS NULL THEN 'SELECT sync.shadow(NULL::sync.%I, $1)'
    ELSE 'SELECT sync.lay_over(NULL::sync.%I, $2)' END, name || '_synced') USING ids, added;
  IF has_children THEN PERFORM pg_notify('rows', ''); ELSE PERFORM sync.announce(name, ids); END IF;
END $$;

-- For a pattern whose view.ts has only sync.shadow.
CREATE FUNCTION sync.lay_over(synced anyelement, added stored.changes[]) RETURNS void LANGUAGE sql
AS $$ SELECT sync.shadow(synced, ARRAY(SELECT row_id FROM unnest(added))) $$;

-- The same for every row that has pending changes, after which live queries read everything again.
CREATE FUNCTION sync.rebase_all(name text) RETURNS void LANGUAGE sql AS $$
  SELECT sync.rebase(name, array_agg(DISTINCT row_id)), pg_notify('rows', '') FROM stored.changes
  WHERE table_name = name AND status <> 'rejected' AND NOT is_hidden
$$;

-- Whatever changes the outbox, the shadows, the live queries and the sender follow it from here.
CREATE FUNCTION sync.follow_outbox() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  -- A change starts or stops showing when it comes, when it goes, and when it is rejected.
  PERFORM sync.rebase(table_name, array_agg(DISTINCT row_id), array_agg(c::stored.changes) FILTER (WHERE TG_OP = 'INSERT'))
  FROM changed c WHERE NOT is_hidden AND (status = 'rejected') = (TG_OP = 'UPDATE') GROUP BY table_name;
  PERFORM sync.announce('sync.transactions', ARRAY(SELECT DISTINCT transaction_id::text FROM changed));
  IF TG_OP = 'INSERT' THEN PERFORM pg_notify('changes', ''); END IF;
  -- These answers leave something to find out.
  PERFORM pg_notify('changes', 'answered') FROM changed WHERE TG_OP = 'UPDATE' AND NOT is_vouched
    AND (status = 'accepted' AND (txid IS NULL OR silent <> '{}') OR error ->> 'code' = 'unconfirmed');
  RETURN NULL;
END $$;
CREATE TRIGGER came AFTER INSERT ON stored.changes REFERENCING NEW TABLE changed EXECUTE FUNCTION sync.follow_outbox();
CREATE TRIGGER moved AFTER UPDATE ON stored.changes REFERENCING NEW TABLE changed EXECUTE FUNCTION sync.follow_outbox();
CREATE TRIGGER went AFTER DELETE ON stored.changes REFERENCING OLD TABLE changed EXECUTE FUNCTION sync.follow_outbox();
`
