/** Whether a table's synced rows hold a change. */
export const SETTLING: string = `
-- A txid has 32 bits and wraps around, while a snapshot's ids have 64.
CREATE FUNCTION sync.in_snapshot(txid bigint, snapshot jsonb) RETURNS boolean
RETURN (txid - (snapshot ->> 'xmax')::bigint)::bit(32)::int < 0 AND NOT EXISTS (
  SELECT FROM jsonb_array_elements_text(snapshot -> 'xip_list') AS running
  WHERE running::bigint::bit(32) = txid::bit(32));

CREATE FUNCTION sync.is_synced(change stored.changes) RETURNS boolean LANGUAGE plpgsql STABLE AS $$
DECLARE
  shape stored.shapes;
BEGIN
  IF change.status <> 'accepted' THEN RETURN false; END IF;
  -- With no prediction, nothing says which tables a named write must wait for.
  IF change.table_name = '' AND (SELECT count(*) FROM stored.changes WHERE transaction_id = change.transaction_id) = 1 THEN
    RETURN change.is_vouched OR EXISTS (SELECT FROM stored.txids WHERE txid = change.txid);
  END IF;
  SELECT * INTO shape FROM stored.shapes WHERE table_name = change.table_name;
  -- There is nothing to wait for in a table that the app no longer declares, or under other params.
  IF NOT FOUND OR change.is_vouched OR change.notes ? 'params' THEN RETURN true; END IF;
  IF shape.snapshot IS NULL OR change.txid IS NULL THEN RETURN false; END IF;
  IF sync.in_snapshot(change.txid, shape.snapshot) THEN RETURN true; END IF;
  IF EXISTS (SELECT FROM stored.txids WHERE (table_name, txid) = (change.table_name, change.txid)) THEN RETURN true; END IF;

  -- One client's writes commit in order, so a later one's echo will do.
  RETURN EXISTS (SELECT FROM stored.changes later JOIN stored.txids USING (table_name, txid)
    WHERE table_name = change.table_name AND later.seq > change.seq AND later.status = 'accepted');
END $$;

-- A row with a temporary key gives way to the real one, though its other tables may be behind.
CREATE FUNCTION sync.give_way() RETURNS void LANGUAGE sql AS $$
  WITH replaced AS (UPDATE stored.changes c SET is_hidden = true WHERE status = 'accepted' AND NOT is_hidden
    AND sync.makes_row(operation, status) AND notes ? 'call' AND row_id ~ '(^|")(-1[0-9]{9}|00000000-)' AND sync.is_synced(c) RETURNING *)
  SELECT sync.rebase(table_name, array_agg(row_id)) FROM replaced GROUP BY table_name
$$;

-- No txid will come for these. They wait for a read that began after their answer: see sync/settle.ts.
CREATE VIEW sync.quiet AS
SELECT table_name, array_agg(DISTINCT transaction_id::text) AS ids FROM stored.changes
WHERE status = 'accepted' AND NOT is_vouched AND NOT notes ? 'call' AND (txid IS NULL OR table_name = ANY (silent)) GROUP BY table_name;

-- Harmless for a row write, which has a receipt. A named write's endpoint may keep none.
CREATE FUNCTION sync.send_again() RETURNS void LANGUAGE sql AS $$
  UPDATE stored.changes SET status = 'queued' WHERE status = 'accepted' AND NOT notes ? 'call';
  SELECT pg_notify('changes', '')
$$;

-- Takes these transactions to be in a table's rows, or in those of all.
CREATE FUNCTION sync.vouch(ids uuid[], name text) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  UPDATE stored.changes SET is_vouched = true
  WHERE transaction_id = ANY (ids) AND status = 'accepted' AND table_name = coalesce(name, table_name);
  PERFORM sync.retire();
END $$;
`
