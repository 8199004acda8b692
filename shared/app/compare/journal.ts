import { isUnanswered, type Write } from '@write-patterns/client'
import type { Todo, Todos } from '@write-patterns/todos'
import { patterns } from '@write-patterns/ui/patterns'
import * as z from 'zod'
import { describeWrite } from '../describe-write.ts'
import { who } from '../who.ts'
import type { Postgres, StoredTodo } from './postgres.ts'
import { type Receipt, receiptSchema } from './receipts.ts'

const noteSchema = z.object({
  pattern: z.number(),
  id: z.string(),
  operation: z.enum(['insert', 'update', 'delete']),
  value: z.object({
    id: z.string(),
    title: z.string().optional(),
    completed: z.boolean().optional(),
  }),
  verb: z.string(),
  title: z.string(),
  receipt: receiptSchema.shape.status.optional(),
})

export type Note = z.infer<typeof noteSchema>

/** The writes that the panels have made and have had no answer to. */
export interface Journal {
  note(pattern: number, list: Todos): void
  /** The ids to ask the server about. */
  unknown(): string[]
  record(receipts: Receipt[]): void
  receiptOf(key: string): Note['receipt']
  /** Those that the panel no longer has, and that never arrived. It strikes out the rest of those. */
  lostFrom(pattern: number, list: Todos, postgres: Postgres): [key: string, note: Note][]
  forget(keys: string[]): void
  save(): void
}

const PREFIX: string = 'write-patterns-journal.'

// One transaction can hold many writes, and they share its id.
export const keyOf = (pattern: number, { id, value }: Write<Todo>): string =>
  `${pattern} ${id} ${value.id}`

/** Whether these writes to one row cancel out, or ask only for what Postgres holds anyway. */
function changeNothing(writes: Note[], row: StoredTodo | undefined): boolean {
  if (writes.at(-1)?.operation === 'delete') return !row
  const wanted = Object.assign({}, row, ...writes.map(({ value }) => value))
  return !!row && wanted.title === row.title && wanted.completed === row.completed
}

export function openJournal(name: string): Journal {
  const notes = new Map(load(PREFIX + name))

  return {
    note(pattern, { pending, rejected }) {
      for (const write of [...pending, ...rejected]) {
        const key = keyOf(pattern, write)
        const { id, operation, value } = write
        // An exercise may send no key, and so leave no receipt. Its adds are known by their rows' ids.
        const isTraceable = pattern in patterns || operation === 'insert'
        if (!isUnanswered(write)) notes.delete(key)
        else if (isTraceable && !notes.has(key))
          notes.set(key, { pattern, id, operation, value, ...describeWrite(write) })
      }
    },
    unknown() {
      const open = [...notes.values()].filter((note) => note.pattern in patterns && !note.receipt)
      return [...new Set(open.map(({ id }) => id))]
    },
    record(receipts) {
      const statuses = new Map(receipts.map(({ id, status }) => [id, status]))
      for (const note of notes.values()) note.receipt ??= statuses.get(note.id)
    },
    receiptOf: (key) => notes.get(key)?.receipt,
    lostFrom(pattern, { pending }, { rows, seen }) {
      const held = new Set(pending.map((write) => keyOf(pattern, write)))
      const gone = [...notes].filter(([key, note]) => note.pattern === pattern && !held.has(key))
      const byRow = new Map<string, Note[]>()
      for (const [, note] of gone) {
        const { id } = note.value
        const hasArrived = note.receipt || (note.operation === 'insert' && seen.has(id))
        if (!hasArrived) byRow.set(id, [...(byRow.get(id) ?? []), note])
      }
      const lost = new Set(
        [...byRow].flatMap(([id, writes]) => (changeNothing(writes, rows.get(id)) ? [] : writes)),
      )
      for (const [key, note] of gone) if (!lost.has(note)) notes.delete(key)
      return gone.filter(([, note]) => lost.has(note))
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
