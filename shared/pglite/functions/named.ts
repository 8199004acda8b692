/** Transactions that can change until their first try: named writes, and text that is being typed. */
export const NAMED: string = `
-- A named write has a row of its own, which holds its SQL. The rows that this logs are its prediction.
CREATE FUNCTION sync.start_untried(notes jsonb, local text) RETURNS SETOF void LANGUAGE plpgsql AS $$
DECLARE
  last stored.changes := (SELECT c FROM stored.changes c ORDER BY seq DESC LIMIT 1);
BEGIN
  PERFORM set_config('sync.notes', notes::text, true);
  IF last.status = 'queued' AND last.notes - '{call,needs}'::text[] = notes - 'call' AND notes ? 'field' THEN
    DELETE FROM stored.changes WHERE transaction_id = last.transaction_id;
  END IF;
  INSERT INTO stored.changes (transaction_id, table_name, row_id, operation, value, is_hidden)
  SELECT sync.transaction_id(), '', '', '', to_jsonb(local), true WHERE notes ? 'call';
  PERFORM sync.announce('sync.transactions', array_remove(ARRAY[last.transaction_id, sync.transaction_id()]::text[], NULL));
  PERFORM pg_notify('changes', '');
END $$;

-- The default of a key. In a prediction it is temporary, and the same at each replay.
CREATE FUNCTION sync.new_key(fallback anyelement) RETURNS anyelement LANGUAGE plpgsql AS $$
DECLARE
  hash text;
BEGIN
  IF NOT sync.is_predicting() THEN RETURN fallback; END IF;
  SELECT md5(sync.transaction_id() || ' ' || count(*)) INTO hash FROM stored.changes WHERE transaction_id = sync.transaction_id();
  fallback := CASE WHEN pg_typeof(fallback) = 'uuid'::regtype THEN '00000000' || substr(hash, 9)
    ELSE (-1000000000 - ('x' || left(hash, 7))::bit(28)::int)::text END;
  RETURN fallback;
END $$;

CREATE FUNCTION sync.is_predicting() RETURNS boolean
RETURN coalesce(nullif(current_setting('sync.notes', true), '')::jsonb ? 'call', false);

-- Takes the first untried named write out of the outbox, with all behind it, and drops their predictions.
CREATE FUNCTION sync.lift() RETURNS TABLE (kept text, local text) LANGUAGE plpgsql AS $$
DECLARE
  lifted stored.changes[];
BEGIN
  WITH gone AS (DELETE FROM stored.changes c WHERE status = 'queued' AND seq >= (
    SELECT min(seq) FROM stored.changes WHERE status = 'queued' AND notes ?& '{call,isUntried}') RETURNING c
  ) SELECT array_agg(c) INTO lifted FROM gone;
  PERFORM sync.reshow(lifted);
  RETURN QUERY SELECT (array_agg(c ORDER BY seq) FILTER (WHERE is_hidden OR notes ? 'field' OR NOT notes ?& '{call,isUntried}'))::text,
    coalesce(min(value #>> '{}') FILTER (WHERE table_name = '' AND notes ? 'isUntried' AND NOT notes ? 'params'), '[]')
  FROM unnest(lifted) c GROUP BY transaction_id ORDER BY min(seq);
END $$;

CREATE FUNCTION sync.put_back(kept text) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  c stored.changes;
BEGIN
  FOREACH c IN ARRAY kept::stored.changes[] LOOP
    c.seq := nextval('stored.changes_seq_seq');
    INSERT INTO stored.changes OVERRIDING SYSTEM VALUE SELECT c.*;
  END LOOP;
  PERFORM set_config('sync.transaction_id', c.transaction_id::text, true), set_config('sync.notes', c.notes::text, true);
  PERFORM sync.reshow(kept::stored.changes[]);
END $$;
`
