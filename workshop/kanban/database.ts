import type { Definition } from '@write-patterns/pglite'
import { defineDatabase } from '@write-patterns/through-the-db/database'

export const kanbanDatabase: Definition = defineDatabase(
  'kanban',
  `CREATE TABLE boards (
     id uuid PRIMARY KEY,
     name text NOT NULL
   );
   CREATE TABLE cards (
     id uuid PRIMARY KEY,
     title text NOT NULL,
     lane text NOT NULL,
     position float8 NOT NULL,
     board_id uuid REFERENCES boards ON DELETE CASCADE,
     due date,
     labels text[] NOT NULL DEFAULT '{}',
     estimate numeric,
     number bigint
   )`,
)
