CREATE TABLE boards (
  id uuid PRIMARY KEY,
  name text NOT NULL,
  room text NOT NULL DEFAULT 'lobby',
  write_id uuid
);

CREATE INDEX boards_room ON boards (room);

ALTER TABLE cards
  -- NULL is the room's default board, which has no row.
  ADD board_id uuid REFERENCES boards ON DELETE CASCADE,
  ADD due date,
  ADD labels text[] NOT NULL DEFAULT '{}',
  ADD estimate numeric CHECK (estimate >= 0),
  ADD number bigint GENERATED ALWAYS AS IDENTITY;

CREATE INDEX cards_board ON cards (board_id);
