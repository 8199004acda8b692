-- From the server's answers and the stream to a change leaving the log.

-- Rebuilds these rows' shadows from what is synced and what is still pending.
-- That is all there is to rebase, to rollback and to retiring a write.
CREATE OR REPLACE FUNCTION rebase(ids uuid[]) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  change changes;
BEGIN
  DELETE FROM todos_local WHERE id = ANY (ids);
  FOR change IN SELECT * FROM changes WHERE row_id = ANY (ids) AND status <> 'rejected' ORDER BY seq
  LOOP
    PERFORM overlay_change(change);
  END LOOP;
END $$;

-- A txid has 32 bits and wraps around, while a snapshot's ids have 64.
CREATE OR REPLACE FUNCTION in_snapshot(txid bigint, snapshot jsonb) RETURNS boolean
RETURN (txid - (snapshot ->> 'xmax')::bigint)::bit(32)::int < 0 AND NOT EXISTS (
  SELECT FROM jsonb_array_elements_text(snapshot -> 'xip_list') AS running
  WHERE running::bigint::bit(32) = txid::bit(32));

CREATE OR REPLACE FUNCTION is_synced(change changes) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
BEGIN
  IF change.status <> 'accepted' THEN RETURN false; END IF;
  -- The delete of a deleted row changed nothing, so no echo will come.
  IF change.txid IS NULL THEN
    RETURN NOT EXISTS (SELECT FROM todos_synced WHERE id = change.row_id);
  END IF;
  RETURN EXISTS (SELECT FROM synced_txids WHERE txid = change.txid)
    OR EXISTS (SELECT FROM sync_state WHERE in_snapshot(change.txid, snapshot));
END $$;

-- Removes the changes that have synced, and returns their rows' ids. It works from the front only:
-- were a delete to leave before the insert that it follows, the row would come back.
CREATE OR REPLACE FUNCTION retire() RETURNS uuid[] LANGUAGE plpgsql AS $$
DECLARE
  first_pending bigint;
  retired uuid[];
BEGIN
  SELECT seq INTO first_pending FROM changes c
  WHERE status <> 'rejected' AND NOT is_synced(c) ORDER BY seq LIMIT 1;

  WITH gone AS (
    DELETE FROM changes WHERE status = 'accepted' AND seq < coalesce(first_pending, 2^62)::bigint
    RETURNING row_id
  ) SELECT array_agg(row_id) INTO retired FROM gone;

  -- An echo can come before its reply, but never before its write.
  IF first_pending IS NULL THEN DELETE FROM synced_txids; END IF;
  RETURN retired;
END $$;

-- The oldest unanswered changes, grouped into their transactions, each of which is whole.
CREATE OR REPLACE FUNCTION next_transactions(most_changes int)
RETURNS TABLE (id uuid, last bigint, writes json) LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN QUERY SELECT transaction_id, max(seq), json_agg(
    json_build_object('table', 'todos', 'operation', operation, 'value', value) ORDER BY seq)
  FROM changes WHERE transaction_id = ANY (ARRAY(
    SELECT transaction_id FROM changes WHERE status = 'queued' ORDER BY seq LIMIT most_changes))
  GROUP BY transaction_id ORDER BY min(seq);
END $$;

-- One number, so that a try does not rewrite a thousand changes. Every read includes it, so
-- announcing an id that no row has is enough. It means nothing after a restart, so its
-- commit does not wait for storage: never call it inside a transaction that holds a write.
CREATE OR REPLACE FUNCTION mark_sending(through bigint) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  SET LOCAL synchronous_commit = off;
  UPDATE sync_state SET sending_through = through;
  PERFORM announce(ARRAY[gen_random_uuid()]);
END $$;

-- Takes the server's results: a list of {id, status, txid?, error?}, one for each transaction.
-- Like mark_sending, it must never share a transaction with a write.
CREATE OR REPLACE FUNCTION record_results(results jsonb) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  touched uuid[];
  undone uuid[];
BEGIN
  WITH updated AS (
    UPDATE changes c SET status = r.status, txid = r.txid, error = r.error
    FROM jsonb_to_recordset(results) AS r (id uuid, status text, txid bigint, error jsonb)
    WHERE c.transaction_id = r.id AND c.status = 'queued' RETURNING c.row_id, c.status
  ) SELECT array_agg(row_id), array_agg(row_id) FILTER (WHERE status = 'rejected')
  INTO touched, undone FROM updated;

  undone := undone || retire();
  -- After a restart an accepted write is sent again anyway, so that news need not wait for storage.
  IF undone IS NULL THEN SET LOCAL synchronous_commit = off; END IF;
  PERFORM rebase(undone), announce(touched || undone);
END $$;

-- Rows, the stream's position and the retirement of writes commit together, or not at all.
CREATE OR REPLACE FUNCTION apply_batch(batch jsonb, reached jsonb) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  starts_over boolean := batch ? 'snapshot';
  ids uuid[] := ARRAY(SELECT jsonb_object_keys(batch -> 'rows')::uuid);
BEGIN
  IF starts_over THEN
    DELETE FROM todos_synced;
    DELETE FROM synced_txids;
    UPDATE sync_state SET ready = true, snapshot = batch -> 'snapshot';
  END IF;
  UPDATE sync_state SET position = reached WHERE position IS DISTINCT FROM reached;

  DELETE FROM todos_synced WHERE id = ANY (ARRAY(
    SELECT key::uuid FROM jsonb_each(batch -> 'rows') WHERE value = 'null'));
  -- An update holds only the columns that changed, so it is laid over the row as it was.
  INSERT INTO todos_synced
  SELECT t.* FROM jsonb_each(batch -> 'rows'),
    jsonb_populate_record((SELECT s FROM todos_synced s WHERE s.id = key::uuid), nullif(value, 'null')) t
  WHERE value <> 'null'
  ON CONFLICT (id) DO UPDATE
  SET (title, completed, created_at) = (excluded.title, excluded.completed, excluded.created_at);
  INSERT INTO synced_txids SELECT jsonb_array_elements(batch -> 'txids')::bigint ON CONFLICT DO NOTHING;

  ids := ids || retire();
  IF starts_over THEN
    PERFORM rebase(ARRAY(SELECT id FROM todos_local)), pg_notify('rows', '');
  ELSE
    PERFORM rebase(ids), announce(ids);
  END IF;
END $$;
