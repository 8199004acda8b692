-- Lets Postgres be the judge: a record of every row change, in the order applied.
CREATE TABLE IF NOT EXISTS test_history (
  seq bigserial PRIMARY KEY,
  txid bigint NOT NULL DEFAULT pg_current_xact_id()::text::bigint,
  room text NOT NULL,
  operation text NOT NULL,
  todo jsonb NOT NULL
);
CREATE INDEX IF NOT EXISTS test_history_room ON test_history (room);

CREATE OR REPLACE FUNCTION test_record() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO test_history (room, operation, todo)
  VALUES (coalesce(NEW.room, OLD.room), lower(TG_OP), to_jsonb(coalesce(NEW, OLD)));
  RETURN NULL;
END $$;

CREATE OR REPLACE TRIGGER test_record AFTER INSERT OR UPDATE OR DELETE ON todos
FOR EACH ROW EXECUTE FUNCTION test_record();

-- A rule that only the database knows.
ALTER TABLE todos DROP CONSTRAINT IF EXISTS test_no_forbidden,
  ADD CONSTRAINT test_no_forbidden CHECK (title NOT LIKE '%forbidden%') NOT VALID;
