// Written against the docs of the first release, commit b93ddba. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import * as z from 'zod'

export const cardSchema = z.object({
  id: z.string(),
  title: z.string(),
  lane: z.enum(['todo', 'doing', 'done']),
  position: z.number(),
})
export type Card = z.infer<typeof cardSchema>

export function newCard(title: string): Card {
  return { id: crypto.randomUUID(), title, lane: 'todo', position: 1.5 }
}
