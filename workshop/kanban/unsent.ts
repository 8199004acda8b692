import type { Client } from '@write-patterns/client'
import { attempt } from '@write-patterns/client/state/attempt'

export type Pattern = '3' | '4'

/** What the page around the board decides. */
export interface Setting {
  client: Client
  /** Null for the default board. */
  chosenId: string | null
  onChoose(boardId: string | null): void
  /** The pattern that the person asked for. */
  asked: Pattern
  onSwitch(): void
}

// A mark, since asking pattern 4 itself would mean starting its database on every visit to 3.
const keyOf = ({ name }: Client, pattern: Pattern): string => `${name}:kanban-unsent:${pattern}`

export function markUnsent(client: Client, pattern: Pattern, hasUnsent: boolean): void {
  const key = keyOf(client, pattern)
  attempt(() => (hasUnsent ? localStorage.setItem(key, 'true') : localStorage.removeItem(key)))
}

/** Writes left behind in the other pattern could not be seen, and would later overwrite newer work. */
export function patternToOpen(client: Client, asked: Pattern): Pattern {
  const other = asked === '3' ? '4' : '3'
  return attempt(() => localStorage.getItem(keyOf(client, other))) ? other : asked
}
