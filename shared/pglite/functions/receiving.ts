/** Stores the rows that a shape brings, and how sync is going, so that every tab hears of it. */
export const RECEIVING: string = `
-- Why sending (under the name '') or a table's stream is stuck.
CREATE TABLE sync.trouble (table_name text PRIMARY KEY, trouble jsonb NOT NULL);
-- Rows that do not fit the app's tables, as the stream gave them. They do not show.
CREATE TABLE sync.odd (table_name text, id text, fields jsonb, reason text, PRIMARY KEY (table_name, id));

CREATE VIEW sync.state AS
SELECT 'state' AS id, sending_through, (SELECT trouble FROM sync.trouble WHERE table_name = '') AS sending, (
  SELECT json_object_agg(table_name, json_build_object(
    'key', key, 'ready', ready, 'loaded', snapshot IS NOT NULL, 'trouble', trouble,
    'oddCount', (SELECT count(*) FROM sync.odd o WHERE o.table_name = s.table_name),
    'firstOdd', (SELECT ARRAY[id, reason] FROM sync.odd o WHERE o.table_name = s.table_name LIMIT 1)))
  FROM stored.shapes s LEFT JOIN sync.trouble USING (table_name)) AS tables
FROM stored.sender;

CREATE FUNCTION sync.report(name text, now jsonb) RETURNS void LANGUAGE sql AS $$
  DELETE FROM sync.trouble WHERE table_name = name;
  INSERT INTO sync.trouble SELECT name, now WHERE now IS NOT NULL;
  SELECT sync.announce('sync.state', '{state}')
$$;

-- A notice leaves at once, where a notification would wait for the commit.
CREATE FUNCTION sync.tell_progress(name text, loading json) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  RAISE NOTICE 'progress' USING DETAIL = json_build_object(name, loading);
END $$;

CREATE FUNCTION sync.stop_waiting(name text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  UPDATE stored.shapes SET ready = true WHERE table_name = name AND NOT ready;
  IF FOUND THEN PERFORM sync.announce('sync.state', '{state}'); END IF;
  -- The try has failed, so its progress is void.
  PERFORM sync.tell_progress(name, NULL);
END $$;

-- Stores rows from the stream. If any does not fit, it halves the lot until that one stands alone.
CREATE FUNCTION sync.store_rows(name text, rows jsonb) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  ids text[] := ARRAY(SELECT jsonb_object_keys(rows));
  receive text := format('SELECT sync.receive(NULL::sync.%I, $1)', name || '_synced');
  before jsonb;
BEGIN
  EXECUTE receive USING rows;
EXCEPTION WHEN data_exception OR integrity_constraint_violation THEN
  IF cardinality(ids) > 1 THEN
    PERFORM sync.store_rows(name, jsonb_object_agg(key, value)) FROM jsonb_each(rows) WITH ORDINALITY
    GROUP BY ordinality * 2 <= cardinality(ids);
  ELSE
    EXECUTE receive INTO before USING jsonb_build_object(ids[1], NULL);
    INSERT INTO sync.odd VALUES (name, ids[1], coalesce(before, '{}') || (rows -> ids[1]), SQLERRM);
    PERFORM sync.announce('sync.state', '{state}');
  END IF;
END $$;

CREATE FUNCTION sync.receive_rows(name text, rows jsonb) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  mended jsonb;
BEGIN
  -- An odd row that has changed gets another try, whole.
  WITH retried AS (DELETE FROM sync.odd WHERE table_name = name AND rows ? id RETURNING *)
  SELECT jsonb_object_agg(id, CASE WHEN rows -> id = 'null' THEN 'null' ELSE fields || (rows -> id) END)
  INTO mended FROM retried;
  IF mended IS NOT NULL THEN PERFORM sync.announce('sync.state', '{state}'); END IF;

  PERFORM sync.store_rows(name, rows || coalesce(mended, '{}'));
  EXECUTE format('SELECT sync.rebase($1, sync.respell(NULL::sync.%I, $2))', name || '_synced') USING name, rows;
END $$;

-- Call rebase_all once the table has its new rows.
CREATE FUNCTION sync.start_over(name text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('DELETE FROM sync.%I', name || '_synced');
  DELETE FROM stored.txids WHERE table_name = name;
  DELETE FROM sync.odd WHERE table_name = name;
END $$;
`
