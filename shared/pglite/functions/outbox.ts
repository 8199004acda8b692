/** What the sender and the hooks ask of the outbox, the table `stored.changes`. */
export const OUTBOX: string = `
CREATE VIEW sync.transactions AS
SELECT transaction_id AS id, min(seq) AS seq, status, txid, silent, error, notes - 'needs' AS notes, coalesce(json_agg(json_build_object(
  'table', table_name, 'operation', operation, 'value', value, 'original', original, 'unsendable', unsendable,
  'key', (SELECT key FROM stored.shapes s WHERE s.table_name = c.table_name)
) ORDER BY seq) FILTER (WHERE table_name <> ''), '[]') AS writes,
  jsonb_path_query_array(jsonb_agg(DISTINCT notes -> 'needs') FILTER (WHERE notes ? 'needs'), '$[*][*]') AS needs
FROM stored.changes c GROUP BY transaction_id, status, txid, silent, error, notes - 'needs';

-- The index finds a row's insert among any number of updates. It goes with the function, so is in no format.
CREATE FUNCTION sync.makes_row(operation text, status text) RETURNS boolean IMMUTABLE
RETURN operation = 'insert' AND status <> 'rejected';
CREATE INDEX ON stored.changes (row_id) WHERE sync.makes_row(operation, status);

-- A change to a row whose insert is pending needs that transaction: should someone else take the key
-- first, it must not reach their row. Nobody else takes a UUID.
CREATE FUNCTION sync.note_need() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  inserter uuid := (SELECT (array_agg(transaction_id ORDER BY seq DESC))[1] FROM stored.changes
    WHERE row_id = NEW.row_id AND table_name = NEW.table_name AND sync.makes_row(operation, status) AND NOT notes ?| '{call,params}');
BEGIN
  IF inserter <> NEW.transaction_id THEN NEW.notes['needs'] := to_jsonb(ARRAY[inserter]); END IF;
  RETURN NEW;
END $$;
CREATE TRIGGER note_need BEFORE INSERT ON stored.changes FOR EACH ROW
WHEN (NEW.operation <> 'insert' AND NOT NEW.is_hidden AND NOT NEW.notes ? 'call'
  AND NEW.row_id !~* '^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$')
EXECUTE FUNCTION sync.note_need();

-- One number, so that a try does not rewrite a thousand changes. It means nothing after a restart, so its
-- commit waits for storage only if a write stops being untried. Like record_results, never call it beside a write.
CREATE FUNCTION sync.mark_sending(last uuid) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  through bigint := (SELECT coalesce(max(seq), 0) FROM (SELECT seq FROM stored.changes WHERE transaction_id = last OFFSET 0) own);
BEGIN
  UPDATE stored.changes SET notes = notes - 'isUntried' WHERE seq <= through AND notes ? 'isUntried';
  IF NOT FOUND THEN SET LOCAL synchronous_commit = off; END IF;
  UPDATE stored.sender SET sending_through = through;
  PERFORM sync.announce('sync.state', '{state}');
END $$;

CREATE FUNCTION sync.dismiss(id uuid) RETURNS void LANGUAGE sql
AS $$ DELETE FROM stored.changes WHERE transaction_id = id AND status = 'rejected' $$;

-- Keeps a transaction that is not to show: a rejected one, or one for other params.
CREATE FUNCTION sync.log_hidden(given jsonb) RETURNS SETOF void LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO stored.changes
    (transaction_id, table_name, row_id, operation, value, original, unsendable, status, error, notes, is_hidden)
  SELECT sync.transaction_id(), coalesce(w ->> 'table', ''), '', coalesce(w ->> 'operation', ''),
    coalesce(w -> 'value', '{}'), w -> 'original', w -> 'unsendable', given ->> 'status', given -> 'error',
    given - '{id,writes,status,error}'::text[], true
  FROM (SELECT) one LEFT JOIN jsonb_array_elements(given -> 'writes') w ON true;
END $$;

-- Adds writes that are given as JSON, as a resend is. With only_missed, it adds just the updates
-- of rows that have gone: SQL passes over those in silence, but the server will reject them.
CREATE FUNCTION sync.log_writes(writes jsonb, only_missed boolean) RETURNS SETOF void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM sync.log_change(w.table, sync.id_in(w.table, value), operation, value, original)
  FROM jsonb_to_recordset(writes) AS w ("table" text, operation text, value jsonb, original jsonb)
  WHERE NOT only_missed OR operation = 'update' AND NOT sync.has_row(w.table, sync.id_in(w.table, value));
END $$;

-- After the app's tables or params have changed. A write that no longer fits is for the server to judge.
CREATE FUNCTION sync.refit(name text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  c stored.changes;
  known text[];
  required text[];
BEGIN
  SELECT array_agg(attname), array_agg(attname) FILTER (WHERE attnotnull) INTO known, required
  FROM pg_attribute WHERE attrelid = format('declared.%I', name)::regclass AND attnum > 0;
  -- A rejected one has its row's shadow made again, so the others must fit by then.
  FOR c IN SELECT * FROM stored.changes WHERE table_name = name ORDER BY status = 'rejected' LOOP
    BEGIN
      -- After a rename, an insert has an unknown column in place of a required one.
      UPDATE stored.changes SET is_hidden = notes ? 'params' OR operation = 'insert'
          AND value - known <> '{}' AND NOT (coalesce(original, '{}') || value) ?& coalesce(required, '{}'),
        row_id = sync.id_in(name, CASE operation WHEN 'insert' THEN coalesce(original, '{}') ELSE '{}' END || value)
      WHERE seq = c.seq;
    EXCEPTION WHEN data_exception OR integrity_constraint_violation THEN
      UPDATE stored.changes SET is_hidden = true WHERE seq = c.seq;
    END;
  END LOOP;
END $$;
`
