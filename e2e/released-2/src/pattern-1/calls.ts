// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import { notes } from './notes.ts'
import type { Client } from './sync/client/client.ts'
import { countInMemory, discardInMemory } from './sync/client/held.ts'
import { useConfirmedRows } from './sync/use-confirmed-rows.ts'
import { useOnlineWrites } from './sync/use-online-writes.ts'

export function useNotes(client: Client) {
  const writes = useOnlineWrites(client)
  return { writes, ...useConfirmedRows(client, notes, writes.pending) }
}

export const count = (client: Client): number => countInMemory(client)

export function forgetUser(client: Client, keepUnsent: boolean) {
  if (!keepUnsent) discardInMemory(client)
}
