-- For the experiment "Two tills".
CREATE TABLE mugs (
  id uuid PRIMARY KEY,
  remaining int NOT NULL CHECK (remaining >= 0),
  room text NOT NULL DEFAULT 'lobby'
);

CREATE INDEX mugs_room ON mugs (room);
