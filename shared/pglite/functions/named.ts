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
END $$;

-- The default of a key. In a prediction it is temporary, and the same at each replay.
CREATE FUNCTION sync.new_key(fallback anyelement) RETURNS anyelement LANGUAGE plpgsql AS $$
DECLARE
  hash text;
BEGIN
  IF NOT sync.is_predicting() THEN RETURN fallback; END IF;
  SELECT md5(sync.transaction_id() || ' ' || count(*)) INTO hash FROM stored.changes WHERE transaction_id = sync.transaction_id();
  RETURN CASE WHEN pg_typeof(fallback) = 'uuid'::regtype THEN '00000000' || substr(hash, 9)
    ELSE (-1000000000 - ('x' || left(hash, 7))::bit(28)::int)::text END;
END $$;

CREATE FUNCTION sync.is_predicting() RETURNS boolean
RETURN coalesce(nullif(current_setting('sync.notes', true), '')::jsonb ? 'call', false);

-- Takes the first untried named write out of the outbox, with all behind it, and drops their predictions.
CREATE FUNCTION sync.lift() RETURNS TABLE (kept text, local text) LANGUAGE sql AS $$
  WITH lifted AS (DELETE FROM stored.changes WHERE status = 'queued' AND seq >= (
    SELECT min(seq) FROM stored.changes WHERE status = 'queued' AND notes ?& '{call,isUntried}') RETURNING *)
  SELECT (array_agg(c ORDER BY seq) FILTER (WHERE is_hidden OR notes ? 'field' OR NOT notes ?& '{call,isUntried}'))::text,
    coalesce(min(value #>> '{}') FILTER (WHERE table_name = '' AND notes ? 'isUntried' AND NOT notes ? 'params'), '[]')
  FROM lifted c GROUP BY transaction_id ORDER BY min(seq)
$$;

-- At the end of the outbox. Changes that are logged next belong to the same transaction.
CREATE FUNCTION sync.put_back(kept stored.changes[]) RETURNS void LANGUAGE sql AS $$
  INSERT INTO stored.changes OVERRIDING USER VALUE SELECT * FROM unnest(kept);
  SELECT set_config('sync.transaction_id', kept[1].transaction_id::text, true), set_config('sync.notes', kept[1].notes::text, true)
$$;
`
