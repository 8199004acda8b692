// WHEN A WRITE LEAVES THE OUTBOX: once sync has brought the commit that the API's answer named by its
// txid, which the core's is_synced checks. Removing it sooner would show the old row again. A rejected
// one stays, unshown, until it is dismissed.

export const RETIRING: string = `
-- Called with the API's answers: a list of {id, status, txid?, silent?, error?}. silent names the
-- tables in which the commit changed nothing, so that sync will not bring its txid.
CREATE FUNCTION sync.record_results(results jsonb) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  is_final boolean;
BEGIN
  WITH answered AS (
    UPDATE stored.changes c
    SET status = r.status, txid = r.txid, silent = coalesce(r.silent, '{}'), error = r.error
    FROM jsonb_to_recordset(results) AS r (id uuid, status text, txid bigint, silent text[], error jsonb)
    WHERE c.transaction_id = r.id
      AND (c.status = 'queued' OR c.error ->> 'code' = 'unconfirmed' AND r.status = 'rejected') RETURNING c.*
  ) SELECT bool_or(status = 'rejected' OR notes ? 'call') INTO is_final FROM answered;

  -- After a restart an accepted row write is sent again anyway, so only that news need not wait for storage.
  IF sync.retire() = 0 AND is_final IS NOT TRUE THEN SET LOCAL synchronous_commit = off; END IF;
END $$;

-- Called when sync has brought rows, in the transaction that stores them. txids are the server's
-- commits that they came from. taken is a snapshot, given when they replace all the table's rows.
-- reached is where to resume after a reload.
CREATE FUNCTION sync.finish_batch(name text, taken jsonb, txids bigint[], reached jsonb)
RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  had_rows boolean := (SELECT snapshot IS NOT NULL FROM stored.shapes WHERE table_name = name);
BEGIN
  UPDATE stored.shapes SET ready = true, snapshot = taken WHERE table_name = name AND taken IS NOT NULL;
  UPDATE stored.shapes SET position = reached WHERE table_name = name AND position IS DISTINCT FROM reached;
  INSERT INTO stored.txids SELECT name, unnest(txids) ON CONFLICT DO NOTHING;
  PERFORM sync.retire();

  -- The database may now be another one, to which old txids mean nothing. A receipt gives a new one.
  IF had_rows AND taken IS NOT NULL THEN PERFORM sync.send_again(); END IF;
END $$;

-- Removes the transactions that have synced in all their tables, and counts their changes. It works
-- from the front only: were a delete to leave before the insert that it follows, the row would come back.
CREATE FUNCTION sync.retire(OUT retired int) LANGUAGE plpgsql AS $$
DECLARE
  waiting stored.changes;
BEGIN
  SELECT * INTO waiting FROM stored.changes c
  WHERE status <> 'rejected' AND NOT sync.is_synced(c) ORDER BY seq LIMIT 1;

  DELETE FROM stored.changes
  WHERE status = 'accepted' AND seq < coalesce(waiting.seq, 2^62)::bigint
    AND transaction_id IS DISTINCT FROM waiting.transaction_id;
  GET DIAGNOSTICS retired = ROW_COUNT;

  -- Sync can bring a txid before the answer that names it, but never before its write.
  IF waiting.seq IS NULL THEN DELETE FROM stored.txids; ELSE PERFORM sync.give_way(); END IF;
END $$;
`
