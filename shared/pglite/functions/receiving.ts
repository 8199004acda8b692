import { SLICE_ROWS } from '../sql.ts'

/** Stores the rows that a shape brings. */
export const RECEIVING: string = `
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
  IF cardinality(ids) < ${SLICE_ROWS} THEN
    EXECUTE format('SELECT sync.rebase($1, sync.respell(NULL::sync.%I, $2))', name || '_synced') USING name, ids;
  ELSE PERFORM sync.rebase_all(name);
  END IF;
END $$;

CREATE FUNCTION sync.start_over(name text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  EXECUTE format('DELETE FROM sync.%I', name || '_synced');
  DELETE FROM stored.txids WHERE table_name = name;
  DELETE FROM sync.odd WHERE table_name = name;
  PERFORM sync.rebase_all(name);
END $$;
`
