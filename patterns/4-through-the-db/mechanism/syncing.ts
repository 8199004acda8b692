/** From the server's answers and the stream to a transaction leaving the log. */
export const SYNCING: string = `
-- Takes the server's results: a list of {id, status, txid?, silent?, error?}.
CREATE FUNCTION sync.record_results(results jsonb) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  undone stored.changes[];
BEGIN
  WITH answered AS (
    UPDATE stored.changes c
    SET status = r.status, txid = r.txid, silent = coalesce(r.silent, '{}'), error = r.error
    FROM jsonb_to_recordset(results) AS r (id uuid, status text, txid bigint, silent text[], error jsonb)
    WHERE c.transaction_id = r.id AND c.status = 'queued' RETURNING c
  ) SELECT array_agg(c) INTO undone FROM answered WHERE (c).status = 'rejected';

  undone := undone || sync.retire();
  -- After a restart an accepted write is sent again anyway, so that news need not wait for storage.
  IF undone IS NULL THEN SET LOCAL synchronous_commit = off; END IF;
  PERFORM sync.reshow(undone);
  PERFORM sync.announce('sync.transactions', ARRAY(SELECT jsonb_array_elements(results) ->> 'id'));
END $$;

-- The last step of applyBatch, in the transaction that has stored the batch's rows.
CREATE FUNCTION sync.finish_batch(name text, taken jsonb, txids bigint[], reached jsonb)
RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  had_rows boolean := (SELECT snapshot IS NOT NULL FROM stored.shapes WHERE table_name = name);
BEGIN
  UPDATE stored.shapes SET ready = true, snapshot = taken WHERE table_name = name AND taken IS NOT NULL;
  UPDATE stored.shapes SET position = reached, last_txid = coalesce(txids[cardinality(txids)], last_txid)
  WHERE table_name = name AND (position IS DISTINCT FROM reached OR txids <> '{}');
  INSERT INTO stored.txids SELECT name, unnest(txids) ON CONFLICT DO NOTHING;
  PERFORM sync.reshow(sync.retire());

  -- The database may now be another one, to which old txids mean nothing. A receipt gives a new one.
  IF had_rows AND taken IS NOT NULL THEN
    UPDATE stored.changes SET status = 'queued' WHERE status = 'accepted';
    PERFORM pg_notify('changes', '');
  END IF;
END $$;

-- Removes the transactions that have synced in all their tables. It works from the front only:
-- were a delete to leave before the insert that it follows, the row would come back.
CREATE FUNCTION sync.retire() RETURNS stored.changes[] LANGUAGE plpgsql AS $$
DECLARE
  waiting stored.changes;
  retired stored.changes[];
BEGIN
  SELECT * INTO waiting FROM stored.changes c
  WHERE status <> 'rejected' AND NOT sync.is_synced(c) ORDER BY seq LIMIT 1;

  WITH gone AS (
    DELETE FROM stored.changes c
    WHERE status = 'accepted' AND seq < coalesce(waiting.seq, 2^62)::bigint
      AND transaction_id IS DISTINCT FROM waiting.transaction_id RETURNING c
  ) SELECT array_agg(c) INTO retired FROM gone;

  -- An echo can come before its reply, but never before its write.
  IF waiting.seq IS NULL THEN DELETE FROM stored.txids; END IF;
  RETURN retired;
END $$;

CREATE FUNCTION sync.is_synced(change stored.changes) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
DECLARE
  shape stored.shapes;
BEGIN
  IF change.status <> 'accepted' THEN RETURN false; END IF;
  SELECT * INTO shape FROM stored.shapes WHERE table_name = change.table_name;
  -- A table that the app no longer declares has nothing to wait for.
  IF NOT FOUND THEN RETURN true; END IF;
  IF shape.snapshot IS NULL THEN RETURN false; END IF;

  -- The server calls a table silent when its stream will not bring this txid, as for the delete of a
  -- deleted row. The row is then to be absent, unless a later transaction has already brought it back.
  IF change.txid IS NULL OR change.table_name = ANY (change.silent) THEN
    IF NOT sync.has_row(change.table_name, change.row_id, only_synced => true) THEN RETURN true; END IF;
    IF sync.is_before(shape.last_txid, change.txid) IS FALSE THEN RETURN true; END IF;
  END IF;
  RETURN EXISTS (SELECT FROM stored.txids WHERE (table_name, txid) = (change.table_name, change.txid))
    OR sync.in_snapshot(change.txid, shape.snapshot) IS TRUE;
END $$;
`
