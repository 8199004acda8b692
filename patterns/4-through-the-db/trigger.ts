// WHERE A WRITE WAITS: in the outbox, the table stored.changes. A trigger puts it there, in place of
// writing to the view. The core stores that table in IndexedDB, and sends it until the API answers.
// It has a row for each write, in the order of `seq`, whose `status` is queued, accepted or rejected.

export const TRIGGER: string = `
CREATE FUNCTION sync.write_through_view() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  -- The columns that an INSERT did not give. They show their defaults, and are left to the server.
  left_out text[] := sync.take_left_out();
  before jsonb := CASE WHEN TG_OP <> 'INSERT' THEN sync.to_wire(OLD) END;
  after jsonb := CASE WHEN TG_OP <> 'DELETE' THEN sync.to_wire(NEW) END;
  old_id text := CASE WHEN TG_OP <> 'INSERT' THEN sync.id_of(OLD) END;
  new_id text := CASE WHEN TG_OP <> 'DELETE' THEN sync.id_of(NEW) END;
  -- The trigger's arguments are the key's columns, as JSON, and then those that need a value.
  key_columns jsonb := TG_ARGV[0];
  -- Only what was given, or the key and what differs, so that others' changes to the rest survive.
  sent jsonb := CASE TG_OP
    WHEN 'INSERT' THEN after - left_out
    ELSE (SELECT jsonb_object_agg(key, value) FROM jsonb_each(coalesce(after, before))
          WHERE key_columns ? key OR value <> before -> key)
  END;
BEGIN
  PERFORM sync.check_write(TG_TABLE_NAME, TG_ARGV[1:], left_out, sent, old_id, new_id);
  IF before IS DISTINCT FROM after THEN
    PERFORM sync.log_change(TG_TABLE_NAME, coalesce(old_id, new_id), lower(TG_OP), sent, coalesce(before, after));
  END IF;
  RETURN CASE TG_OP WHEN 'DELETE' THEN OLD ELSE NEW END;
END $$;

-- Adds to the outbox, after which the core calls sync.lay_over, in view.ts. The changes of one local
-- transaction share an id, and reach the server as one. "value" is sent; "original" is the row as seen.
CREATE FUNCTION sync.log_change(table_name text, row_id text, operation text, value jsonb, original jsonb)
RETURNS void LANGUAGE plpgsql AS $$
BEGIN
  PERFORM sync.check_size(table_name, value);
  INSERT INTO stored.changes (transaction_id, table_name, row_id, operation, value, original)
  VALUES (sync.transaction_id(), table_name, row_id, operation, value, original);
END $$;
`
