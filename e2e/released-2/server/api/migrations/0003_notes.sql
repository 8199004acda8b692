-- Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
-- if its test fails, a change has broken programs that people have already written.

CREATE TABLE notes (
  id uuid PRIMARY KEY,
  text text NOT NULL,
  locked boolean NOT NULL DEFAULT false,
  owner text NOT NULL,
  write_id uuid
);

CREATE TABLE reports (id uuid PRIMARY KEY, owner text NOT NULL, write_id uuid);

CREATE TABLE claims (
  id uuid PRIMARY KEY,
  amount integer NOT NULL CONSTRAINT claims_amount_check CHECK (amount > 0),
  note_id uuid REFERENCES notes,
  split_from uuid REFERENCES claims,
  report_id uuid REFERENCES reports,
  owner text NOT NULL,
  write_id uuid
);

CREATE TABLE audit (
  id integer PRIMARY KEY GENERATED ALWAYS AS IDENTITY,
  line text NOT NULL,
  owner text NOT NULL
);

CREATE TABLE todos (
  id uuid PRIMARY KEY,
  title text NOT NULL,
  completed boolean NOT NULL DEFAULT false,
  created_at timestamptz NOT NULL DEFAULT now(),
  room text NOT NULL,
  write_id uuid
);
