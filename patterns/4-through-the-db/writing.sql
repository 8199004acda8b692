-- From a write on the view to a row in the change log.

-- Folds one change into the shadow. An update of a row that has gone leaves it gone.
CREATE OR REPLACE FUNCTION overlay_change(change changes) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  shown jsonb := (SELECT to_jsonb(t) FROM todos t WHERE id = change.row_id);
BEGIN
  INSERT INTO todos_local VALUES (change.row_id, CASE change.operation
    WHEN 'insert' THEN coalesce(shown, change.value)
    WHEN 'update' THEN shown || change.value
  END) ON CONFLICT (id) DO UPDATE SET fields = excluded.fields;
END $$;

CREATE OR REPLACE FUNCTION log_change(operation text, value jsonb, original jsonb)
RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  change changes;
BEGIN
  -- Set for each local transaction, whose changes then reach the server as one transaction too.
  INSERT INTO changes (transaction_id, row_id, operation, value, original)
  VALUES (current_setting('app.transaction_id')::uuid, (value ->> 'id')::uuid, operation, value, original)
  RETURNING * INTO change;
  PERFORM overlay_change(change), announce(ARRAY[change.row_id]), pg_notify('changes', '');
END $$;

CREATE OR REPLACE FUNCTION write_through_view() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'DELETE' THEN
    PERFORM log_change('delete', jsonb_build_object('id', OLD.id), to_jsonb(OLD));
    RETURN OLD;
  END IF;

  IF NOT (NEW IS NOT NULL) THEN RAISE 'Every column of a todo needs a value.'; END IF;
  IF NEW.id <> OLD.id THEN RAISE 'The id of a todo cannot change.'; END IF;
  IF TG_OP = 'INSERT' THEN
    IF EXISTS (SELECT FROM todos WHERE id = NEW.id) THEN RAISE 'This id is taken.'; END IF;
    PERFORM log_change('insert', to_jsonb(NEW), NULL);
  ELSIF NEW <> OLD THEN
    -- Only the fields that differ, so that others' changes to the rest survive.
    PERFORM log_change('update', jsonb_object_agg(key, value), to_jsonb(OLD))
    FROM jsonb_each(to_jsonb(NEW)) WHERE key = 'id' OR value <> to_jsonb(OLD) -> key;
  END IF;
  RETURN NEW;
END $$;

CREATE OR REPLACE TRIGGER write_through_view INSTEAD OF INSERT OR UPDATE OR DELETE ON todos
FOR EACH ROW EXECUTE FUNCTION write_through_view();

CREATE OR REPLACE FUNCTION refuse_direct_write() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE 'Only sync may change this table. Write to the view "todos".';
END $$;

CREATE OR REPLACE TRIGGER immutable BEFORE INSERT OR UPDATE OR DELETE OR TRUNCATE ON todos_synced
WHEN (current_setting('app.transaction_id', true) <> '') EXECUTE FUNCTION refuse_direct_write();
