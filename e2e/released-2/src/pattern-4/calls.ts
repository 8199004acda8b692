// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import { notes } from './notes.ts'
import type { Client } from './sync/client/client.ts'
import { defineDatabase } from './sync/database.ts'
import { countUnsent, forget } from './sync/forget.ts'
import { useChangeLog, useTable } from './sync/hooks.ts'

export const database = defineDatabase(
  'notes',
  `CREATE TABLE notes (id uuid PRIMARY KEY, text text NOT NULL);
   CREATE INDEX notes_text ON notes (text)`,
)

export function useNotes(client: Client) {
  const db = database(client)
  return { writes: useChangeLog(db), ...useTable(db, notes) }
}

export const count = (client: Client): Promise<number> => countUnsent(database, client)

export async function forgetUser(client: Client, keepUnsent: boolean) {
  await forget(database, client, { keepUnsent })
}
