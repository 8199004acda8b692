import { SLICE_ROWS } from './host.ts'

/** Leads from a table's name to its own SQL, and tells live queries what to read again. */
export const PLUMBING: string = `
CREATE VIEW sync.transactions AS
SELECT transaction_id AS id, min(seq) AS seq, status, txid, silent, error, json_agg(json_build_object(
  'table', table_name, 'operation', operation, 'value', value, 'original', original) ORDER BY seq) AS writes
FROM stored.changes GROUP BY transaction_id, status, txid, silent, error;

-- Why sending (under the name '') or a table's stream is stuck.
CREATE TABLE sync.trouble (table_name text PRIMARY KEY, trouble jsonb NOT NULL);
-- Rows that do not fit the app's tables, as the stream gave them. They do not show.
CREATE TABLE sync.odd (table_name text, id text, fields jsonb, reason text, PRIMARY KEY (table_name, id));

CREATE VIEW sync.state AS
SELECT 'state' AS id, sending_through, (SELECT trouble FROM sync.trouble WHERE table_name = '') AS sending, (
  SELECT json_object_agg(table_name, json_build_object(
    'ready', ready, 'loaded', snapshot IS NOT NULL, 'trouble', trouble,
    'oddCount', (SELECT count(*) FROM sync.odd o WHERE o.table_name = s.table_name),
    'firstOdd', (SELECT ARRAY[id, reason] FROM sync.odd o WHERE o.table_name = s.table_name LIMIT 1)))
  FROM stored.shapes s LEFT JOIN sync.trouble USING (table_name)) AS tables
FROM stored.sender;

CREATE FUNCTION sync.report(name text, now jsonb) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM sync.trouble WHERE table_name = name;
  INSERT INTO sync.trouble SELECT name, now WHERE now IS NOT NULL;
  PERFORM sync.announce('sync.state', '{state}');
END $$;

-- One notification holds at most 8,000 bytes. An empty one means that anything may have changed.
CREATE FUNCTION sync.announce(name text, ids text[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_notify('rows', CASE WHEN octet_length(payload) < 8000 THEN payload ELSE '' END)
  FROM (SELECT json_build_object('table', name, 'ids', array_agg(id))::text AS payload
        FROM unnest(ids) WITH ORDINALITY AS given (id, n) GROUP BY n / 150) parts;
END $$;

-- A notice leaves at once, where a notification would wait for the commit.
CREATE FUNCTION sync.tell_progress(name text, done int, total int) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  RAISE NOTICE 'progress'
  USING DETAIL = json_strip_nulls(json_build_object('table', name, 'done', done, 'total', total));
END $$;

CREATE FUNCTION sync.rebase(name text, ids text[]) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  has_children boolean := (SELECT is_parent FROM stored.shapes WHERE table_name = name);
BEGIN
  IF has_children IS NULL OR ids = '{}' THEN RETURN; END IF;
  EXECUTE format('SELECT sync.shadow(NULL::sync.%I, $1)', name || '_synced') USING ids;
  IF has_children THEN PERFORM pg_notify('rows', ''); ELSE PERFORM sync.announce(name, ids); END IF;
END $$;

-- Brings what is shown up to date with changes that have come into the log, or have left it.
CREATE FUNCTION sync.reshow(changes stored.changes[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM sync.rebase(table_name, array_agg(DISTINCT row_id)) FROM unnest(changes) GROUP BY table_name;
  PERFORM sync.announce('sync.transactions', ARRAY(SELECT DISTINCT transaction_id::text FROM unnest(changes)));
END $$;

CREATE FUNCTION sync.pending_ids(name text) RETURNS text[] LANGUAGE sql STABLE
RETURN ARRAY(SELECT DISTINCT row_id FROM stored.changes WHERE table_name = name AND status <> 'rejected');

-- Stores rows from the stream. If any does not fit, it halves the lot until that one stands alone.
CREATE FUNCTION sync.store_rows(name text, rows jsonb) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  ids text[] := ARRAY(SELECT jsonb_object_keys(rows));
  half jsonb;
  before jsonb;
BEGIN
  EXECUTE format('SELECT sync.receive(NULL::sync.%I, $1)', name || '_synced') USING rows;
EXCEPTION WHEN data_exception OR integrity_constraint_violation THEN
  IF cardinality(ids) > 1 THEN
    FOR half IN SELECT jsonb_object_agg(key, value) FROM jsonb_each(rows) WITH ORDINALITY
      GROUP BY ordinality * 2 <= cardinality(ids)
    LOOP
      PERFORM sync.store_rows(name, half);
    END LOOP;
  ELSIF rows -> ids[1] <> 'null' THEN
    EXECUTE format('SELECT sync.take_out(NULL::sync.%I, $1)', name || '_synced') INTO before USING ids[1];
    INSERT INTO sync.odd VALUES (name, ids[1], coalesce(before, '{}') || (rows -> ids[1]), SQLERRM);
    PERFORM sync.announce('sync.state', '{state}');
  END IF;
END $$;

CREATE FUNCTION sync.receive_rows(name text, rows jsonb) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  ids text[] := ARRAY(SELECT jsonb_object_keys(rows));
  mended jsonb;
BEGIN
  IF ids = '{}' THEN RETURN; END IF;
  -- An odd row that has changed gets another try, whole.
  WITH retried AS (DELETE FROM sync.odd WHERE table_name = name AND rows ? id RETURNING *)
  SELECT jsonb_object_agg(id, CASE WHEN rows -> id = 'null' THEN 'null' ELSE fields || (rows -> id) END)
  INTO mended FROM retried;
  IF mended IS NOT NULL THEN
    rows := rows || mended;
    PERFORM sync.announce('sync.state', '{state}');
  END IF;

  PERFORM sync.store_rows(name, rows);
  -- A full slice is part of a large load, after which it is quicker to read everything again.
  IF cardinality(ids) < ${SLICE_ROWS} THEN PERFORM sync.rebase(name, ids);
  ELSE PERFORM sync.rebase(name, sync.pending_ids(name)), pg_notify('rows', '');
  END IF;
END $$;

CREATE FUNCTION sync.start_over(name text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('DELETE FROM sync.%I', name || '_synced');
  DELETE FROM stored.txids WHERE table_name = name;
  DELETE FROM sync.odd WHERE table_name = name;
  UPDATE stored.shapes SET last_txid = NULL WHERE table_name = name;
  PERFORM sync.rebase(name, sync.pending_ids(name)), pg_notify('rows', '');
END $$;

CREATE FUNCTION sync.stop_waiting(name text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  UPDATE stored.shapes SET ready = true WHERE table_name = name AND NOT ready;
  IF FOUND THEN PERFORM sync.announce('sync.state', '{state}'); END IF;
  -- The try has failed, so its progress is void.
  PERFORM sync.tell_progress(name, 0, NULL);
END $$;

-- Whether the row shows, or with only_synced, whether the stream has brought it.
CREATE FUNCTION sync.has_row(name text, id text, only_synced boolean DEFAULT false)
RETURNS boolean LANGUAGE plpgsql STABLE AS $$
DECLARE
  answer boolean;
BEGIN
  EXECUTE format('SELECT sync.find(NULL::sync.%I, $1, $2)', name || '_synced') INTO answer USING id, only_synced;
  RETURN answer;
END $$;

-- One number, so that a try does not rewrite a thousand changes. It means nothing after a restart,
-- so its commit does not wait for storage. Like record_results, never call it beside a write.
CREATE FUNCTION sync.mark_sending(last uuid) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  SET LOCAL synchronous_commit = off;
  UPDATE stored.sender
  SET sending_through = (SELECT coalesce(max(seq), 0) FROM (
    SELECT seq FROM stored.changes WHERE transaction_id = last OFFSET 0) own);
  PERFORM sync.announce('sync.state', '{state}');
END $$;

CREATE FUNCTION sync.dismiss(id uuid) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM stored.changes WHERE transaction_id = id AND status = 'rejected';
  PERFORM sync.announce('sync.transactions', ARRAY[id::text]);
END $$;

-- A txid has 32 bits and wraps around, while a snapshot's ids have 64.
CREATE FUNCTION sync.is_before(txid bigint, other bigint) RETURNS boolean
RETURN (txid - other)::bit(32)::int < 0;

CREATE FUNCTION sync.in_snapshot(txid bigint, snapshot jsonb) RETURNS boolean
RETURN sync.is_before(txid, (snapshot ->> 'xmax')::bigint) AND NOT EXISTS (
  SELECT FROM jsonb_array_elements_text(snapshot -> 'xip_list') AS running
  WHERE running::bigint::bit(32) = txid::bit(32));
`
