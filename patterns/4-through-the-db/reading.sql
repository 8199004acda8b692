-- What a live query hears, and what it then reads.

-- Tells live queries which rows to read again. One notification holds at most 8,000 bytes.
CREATE OR REPLACE FUNCTION announce(ids uuid[]) RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM pg_notify('rows', string_agg(id::text, ','))
  FROM unnest(ids) WITH ORDINALITY AS given (id, n) GROUP BY n / 200;
END $$;

-- These rows, or all if there are no ids. Their writes come too, so that both change in one render.
CREATE OR REPLACE FUNCTION read_rows(
  ids uuid[], OUT ready boolean, OUT sending_through bigint, OUT todos json, OUT writes json
) LANGUAGE plpgsql STABLE AS $$
BEGIN
  ids := coalesce(ids, ARRAY(SELECT id FROM todos_synced UNION SELECT row_id FROM changes));
  SELECT s.ready, s.sending_through INTO ready, sending_through FROM sync_state s;
  todos := (SELECT coalesce(json_agg(t), '[]') FROM todos t WHERE id = ANY (ids));
  writes := (SELECT coalesce(json_agg(c), '[]') FROM (
    SELECT *, transaction_id AS id FROM changes WHERE row_id = ANY (ids)) c);
END $$;
