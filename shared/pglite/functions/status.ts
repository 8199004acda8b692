/** How sync is going. It is in the database, so that every tab hears of it. */
export const STATUS: string = `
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

CREATE FUNCTION sync.report(name text, now jsonb) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  DELETE FROM sync.trouble WHERE table_name = name;
  INSERT INTO sync.trouble SELECT name, now WHERE now IS NOT NULL;
  PERFORM sync.announce('sync.state', '{state}');
END $$;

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
`
