import { MAX_BODY_BYTES, MAX_WRITES_PER_REQUEST } from '@write-patterns/model'

/** What is refused on this device. Every other rule is the server's. */
export const CHECKS: string = `
CREATE FUNCTION sync.transaction_id(OUT id uuid) LANGUAGE plpgsql AS $$
BEGIN
  id := nullif(current_setting('sync.transaction_id', true), '');
  IF id IS NULL THEN RAISE 'A query cannot write. Use transact.'; END IF;
END $$;

CREATE FUNCTION sync.refuse_direct_write() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE 'Only sync may change this table. Write to the view "%".', TG_ARGV[0];
END $$;

-- A trigger cannot tell a default from a value. So each view's defaults note that they were used.
CREATE FUNCTION sync.left_out(name text, fallback anyelement) RETURNS anyelement LANGUAGE sql
AS $$ SELECT set_config('sync.left_out', (sync.take_left_out() || name)::text, true); SELECT fallback $$;

CREATE FUNCTION sync.take_left_out(OUT noted text[]) LANGUAGE plpgsql AS $$
BEGIN
  noted := coalesce(nullif(current_setting('sync.left_out', true), ''), '{}');
  PERFORM set_config('sync.left_out', '', true);
END $$;

-- On the wire, null is SQL's NULL, and a number is a float.
CREATE FUNCTION sync.mark_inexact(value jsonb) RETURNS jsonb LANGUAGE sql IMMUTABLE
RETURN CASE WHEN value = 'null' OR EXISTS (
  SELECT FROM jsonb_path_query(value, 'strict $.** ? (@.type() == "number")') n
  WHERE CASE WHEN pg_input_is_valid(n::text, 'float8') THEN n::float8::text::numeric <> n::numeric ELSE true END
) THEN jsonb_build_object('sync.inexact', value::text) ELSE value END;

CREATE FUNCTION sync.check_write(table_name text, required text[], left_out text[], sent jsonb, old_id text, new_id text)
RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  name text;
  value jsonb;
BEGIN
  FOR name, value IN SELECT * FROM jsonb_each(sent) LOOP
    IF value = 'null' AND name = ANY (required) THEN
      RAISE not_null_violation USING MESSAGE = format('"%s" needs a value.', name) || CASE
        WHEN coalesce(old_id, new_id) IS NULL THEN ' To have the server make a key, use a named write.' ELSE '' END;
    END IF;
    IF jsonb_typeof(value) = 'object' AND value ? 'sync.inexact' THEN
      RAISE '"%" cannot be sent as it is: JSON''s null would arrive as NULL, and a long number would lose digits.', name;
    END IF;
  END LOOP;

  IF old_id IS NOT NULL AND left_out <> '{}' THEN
    RAISE 'Only the server knows the default of "%". Give a value.', left_out[1];
  END IF;
  IF new_id <> old_id THEN RAISE 'The key of a row cannot change.'; END IF;
  IF old_id IS NULL AND sync.has_row(table_name, new_id) THEN
    RAISE unique_violation USING MESSAGE = 'This key is taken.';
  END IF;
END $$;

-- A transaction must fit in one request. A prediction is never sent.
CREATE FUNCTION sync.check_size(table_name text, value jsonb) RETURNS void LANGUAGE plpgsql AS $$
DECLARE
  so_far int[] := coalesce(nullif(current_setting('sync.size', true), ''), '{0,100}');
  changes int := so_far[1] + 1;
  bytes int := so_far[2] + octet_length(table_name || value::text) + 48;
BEGIN
  IF (changes > ${MAX_WRITES_PER_REQUEST} OR bytes > ${MAX_BODY_BYTES}) AND NOT sync.is_predicting() THEN
    RAISE program_limit_exceeded
    USING MESSAGE = 'One transaction may make at most ${MAX_WRITES_PER_REQUEST} changes, of 1 MiB in all.';
  END IF;
  PERFORM set_config('sync.size', ARRAY[changes, bytes]::text, true);
END $$;

CREATE FUNCTION sync.has_row(name text, id text, OUT answer boolean) LANGUAGE plpgsql STABLE AS $$
BEGIN
  EXECUTE format('SELECT EXISTS (SELECT FROM sync.find(NULL::sync.%I, $1))', name || '_synced') INTO answer USING ARRAY[id];
END $$;

-- The id of a row that is given as JSON. A value of the wrong type fails here, and not each time
-- that the view is read.
CREATE FUNCTION sync.id_in(name text, value jsonb, OUT id text) LANGUAGE plpgsql STABLE AS $$
BEGIN
  EXECUTE format('SELECT sync.id_of(jsonb_populate_record(NULL::public.%I, $1))', name) INTO id USING value;
END $$;
`
