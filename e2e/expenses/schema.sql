-- A run that was killed may have left it in an external database.
DROP SCHEMA IF EXISTS test_expenses CASCADE;
CREATE SCHEMA test_expenses;

CREATE TYPE test_expenses.kind AS ENUM ('food', 'travel', 'other');

CREATE TABLE test_expenses.projects (
  id uuid PRIMARY KEY,
  name text NOT NULL CONSTRAINT projects_name_check CHECK (name <> ''),
  archived boolean NOT NULL DEFAULT false,
  owner text NOT NULL,
  write_id uuid
);

CREATE TABLE test_expenses.expenses (
  id uuid PRIMARY KEY,
  project_id uuid NOT NULL REFERENCES test_expenses.projects ON DELETE CASCADE,
  note text,
  paid boolean,
  quantity integer,
  cents bigint,
  amount numeric,
  rate float8,
  day date,
  paid_at timestamptz,
  receipt uuid,
  kind test_expenses.kind,
  tags text[] NOT NULL DEFAULT '{}',
  splits bigint[],
  details jsonb,
  currency text,
  number bigint GENERATED ALWAYS AS IDENTITY,
  edits integer NOT NULL DEFAULT 0,
  owner text NOT NULL,
  write_id uuid
);

CREATE FUNCTION test_expenses.tidy() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW.currency := upper(NEW.currency);
  IF TG_OP = 'UPDATE' THEN NEW.edits := OLD.edits + 1; END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER tidy BEFORE INSERT OR UPDATE ON test_expenses.expenses
FOR EACH ROW EXECUTE FUNCTION test_expenses.tidy();
