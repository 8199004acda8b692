CREATE TABLE todos (
  id uuid PRIMARY KEY DEFAULT gen_random_uuid(),
  title text NOT NULL,
  completed boolean NOT NULL DEFAULT false,
  created_at timestamptz NOT NULL DEFAULT now(),
  room text NOT NULL DEFAULT 'lobby',
  -- Changes with every write, so that even an update to the same values reaches the shape.
  write_id uuid
);

CREATE INDEX todos_room ON todos (room, created_at);
