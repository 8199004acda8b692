CREATE TABLE cards (
  id uuid PRIMARY KEY,
  title text NOT NULL,
  lane text NOT NULL CHECK (lane IN ('todo', 'doing', 'done')),
  position float8 NOT NULL,
  room text NOT NULL DEFAULT 'lobby',
  write_id uuid
);

CREATE INDEX cards_room ON cards (room);
