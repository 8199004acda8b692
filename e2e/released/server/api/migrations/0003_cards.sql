-- Written against the docs of the first release, commit b93ddba. NEVER UPDATE THIS FILE:
-- if its test fails, a change has broken programs that people have already written.

CREATE TABLE cards (
  id uuid PRIMARY KEY,
  title text NOT NULL,
  lane text NOT NULL CHECK (lane IN ('todo', 'doing', 'done')),
  position float8 NOT NULL,
  room text NOT NULL DEFAULT 'lobby',
  write_id uuid
);

CREATE INDEX cards_room ON cards (room);
