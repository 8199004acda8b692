import { isUnanswered, type Write } from '@write-patterns/client'
import type { Todo, Todos } from '@write-patterns/todos'
import * as z from 'zod'
import { describeWrite } from '../describe-write.ts'
import { who } from '../who.ts'
import type { Postgres, StoredTodo } from './postgres.ts'

const noteSchema = z.object({
  pattern: z.number(),
  operation: z.enum(['insert', 'update', 'delete']),
  value: z.object({
    id: z.string(),
    title: z.string().optional(),
    completed: z.boolean().optional(),
  }),
  verb: z.string(),
  title: z.string(),
})

export type Note = z.infer<typeof noteSchema>
export type Effect = Pick<Note, 'operation' | 'value'>

/** The writes that the panels have made and that are not known to have arrived. */
export interface Journal {
  note(pattern: number, list: Todos): void
  /** Strikes out the writes that Postgres holds: all of them, or those to one row. */
  check(postgres: Postgres, rowId?: string): void
  /** Those that the panel no longer has either. */
  missingFrom(pattern: number, list: Todos): [key: string, note: Note][]
  forget(keys: string[]): void
  save(): void
}

const PREFIX: string = 'write-patterns-journal.'

// One transaction can hold many writes, and they share its id.
export const keyOf = (pattern: number, { id, value }: Write<Todo>): string =>
  `${pattern} ${id} ${value.id}`

export function hasEffect({ operation, value }: Effect, row: StoredTodo | undefined): boolean {
  if (operation !== 'update') return (operation === 'insert') === (row !== undefined)
  if (!row) return false
  const { title = row.title, completed = row.completed } = value
  return title === row.title && completed === row.completed
}

export function openJournal(name: string): Journal {
  const notes = new Map(load(PREFIX + name))

  return {
    note(pattern, { pending, rejected }) {
      for (const write of [...pending, ...rejected]) {
        const key = keyOf(pattern, write)
        const { operation, value } = write
        if (!isUnanswered(write)) notes.delete(key)
        else if (!notes.has(key))
          notes.set(key, { pattern, operation, value, ...describeWrite(write) })
      }
    },
    check({ rows, seen }, rowId) {
      for (const [key, note] of notes) {
        const { id } = note.value
        if (rowId && id !== rowId) continue
        if (note.operation === 'insert' ? seen.has(id) : hasEffect(note, rows.get(id)))
          notes.delete(key)
      }
    },
    missingFrom(pattern, { pending }) {
      const held = new Set(pending.map((write) => keyOf(pattern, write)))
      return [...notes].filter(([key, note]) => note.pattern === pattern && !held.has(key))
    },
    forget(keys) {
      for (const key of keys) notes.delete(key)
    },
    save() {
      try {
        sessionStorage.setItem(PREFIX + name, JSON.stringify([...notes]))
      } catch {
        // Without storage, the lab cannot say what a reload has lost.
      }
    },
  }
}

// Notes quote what was written, which the next person here must not find.
who.subscribe(() => {
  if (who.current().user !== null) return
  try {
    for (const key of Object.keys(sessionStorage))
      if (key.startsWith(PREFIX)) sessionStorage.removeItem(key)
  } catch {
    // Nothing was stored, then.
  }
})

function load(key: string): [string, Note][] {
  try {
    const text = sessionStorage.getItem(key) ?? '[]'
    // They are saved again as the page goes. After a crash, these would be out of date.
    sessionStorage.removeItem(key)
    return z.array(z.tuple([z.string(), noteSchema])).parse(JSON.parse(text))
  } catch {
    return []
  }
}
