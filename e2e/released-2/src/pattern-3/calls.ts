// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import { notes } from './notes.ts'
import type { Client } from './sync/client/client.ts'
import { useRows } from './sync/client/use-rows.ts'
import { countUnsent, forget } from './sync/forget.ts'
import { useOutbox } from './sync/use-outbox.ts'

export function useNotes(client: Client) {
  const writes = useOutbox(client)
  return { writes, ...useRows(client, notes, writes.pending) }
}

export const count = (client: Client): number => countUnsent(client)

export function forgetUser(client: Client, keepUnsent: boolean) {
  forget(client, { keepUnsent })
}
