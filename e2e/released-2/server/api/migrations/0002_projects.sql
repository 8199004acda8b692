-- Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
-- if its test fails, a change has broken programs that people have already written.

CREATE TABLE projects (
  id uuid PRIMARY KEY,
  name text NOT NULL,
  owner text NOT NULL,
  write_id uuid
);

CREATE TABLE expenses (
  id uuid PRIMARY KEY,
  project_id uuid NOT NULL REFERENCES projects ON DELETE CASCADE,
  amount numeric NOT NULL,
  paid_on date,
  number bigint GENERATED ALWAYS AS IDENTITY,
  owner text NOT NULL,
  write_id uuid
);
