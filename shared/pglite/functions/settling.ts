/** Whether a table's synced rows hold a change. */
export const SETTLING: string = `
-- A txid has 32 bits and wraps around, while a snapshot's ids have 64.
CREATE FUNCTION sync.is_before(txid bigint, other bigint) RETURNS boolean
RETURN (txid - other)::bit(32)::int < 0;

CREATE FUNCTION sync.in_snapshot(txid bigint, snapshot jsonb) RETURNS boolean
RETURN sync.is_before(txid, (snapshot ->> 'xmax')::bigint) AND NOT EXISTS (
  SELECT FROM jsonb_array_elements_text(snapshot -> 'xip_list') AS running
  WHERE running::bigint::bit(32) = txid::bit(32));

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
