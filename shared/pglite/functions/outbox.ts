/** What the sender and the hooks ask of the outbox, the table `stored.changes`. */
export const OUTBOX: string = `
CREATE VIEW sync.transactions AS
SELECT transaction_id AS id, min(seq) AS seq, status, txid, silent, error, json_agg(json_build_object(
  'table', table_name, 'operation', operation, 'value', value, 'original', original) ORDER BY seq) AS writes
FROM stored.changes GROUP BY transaction_id, status, txid, silent, error;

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

CREATE FUNCTION sync.log_rejection(given jsonb) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO stored.changes (transaction_id, table_name, row_id, operation, value, original, status, error)
  SELECT (given ->> 'id')::uuid, w ->> 'table', w -> 'value' ->> 'id', w ->> 'operation', w -> 'value',
    w -> 'original', 'rejected', given -> 'error'
  FROM jsonb_array_elements(given -> 'writes') w;
  PERFORM sync.announce('sync.transactions', ARRAY[given ->> 'id']);
END $$;

-- Adds writes that are given as JSON, as a resend is. With only_missed, it adds just the updates
-- of rows that have gone: SQL passes over those in silence, but the server will reject them.
CREATE FUNCTION sync.log_writes(writes jsonb, only_missed boolean) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  w record;
BEGIN
  FOR w IN SELECT * FROM jsonb_to_recordset(writes)
    AS given ("table" text, operation text, value jsonb, original jsonb)
  LOOP
    CONTINUE WHEN only_missed AND (w.operation <> 'update' OR sync.has_row(w.table, w.value ->> 'id'));
    -- A value of the wrong type must fail here, and not each time that the view is read.
    EXECUTE format('SELECT jsonb_populate_record(NULL::public.%I, $1)', w.table) USING w.value;
    PERFORM sync.log_change(w.table, w.operation, w.value, w.original);
  END LOOP;
END $$;
`
