import { type Table, writeSchema } from '@write-patterns/client/table'
import type { Row, Write } from '@write-patterns/model/write'
import * as z from 'zod'

/** A write with its place in line, among the writes of every tab. */
export type Entry<T extends Row> = Write<T> & { order: number }

export interface WriteStorage<T extends Row> {
  /** `problem` tells of writes that could not be read. They are left exactly as they are. */
  load(): { entries: Entry<T>[]; problem?: string }
  save(entry: Entry<T>): boolean
  remove(id: string): void
  /** Reads another tab's change. No entry means that it was removed. */
  read(event: Pick<StorageEvent, 'key' | 'newValue'>): { id: string; entry?: Entry<T> } | undefined
}

// When the format changes: raise this, and bring older entries up to it in `decode`.
const FORMAT: number = 1
const anyFormat = z.looseObject({ format: z.int().min(1) })

const BLOCKED: string = 'Storage is blocked, so unsent writes will not survive a reload.'
const DAMAGED: string =
  'Some stored writes are damaged and cannot be sent. They were left as they are.'
const NEWER: string = 'Some stored writes are from a newer version. They were left for it to send.'

/** One key for each write: under a single key, every tab would overwrite the others' writes. */
export function createStorage<T extends Row>(
  table: Table<T>,
  prefix: string,
  area: () => Storage,
): WriteStorage<T> {
  const entrySchema = writeSchema(table).and(z.object({ order: z.number() }))

  /** An entry, or the reason why there is none. */
  function decode(text: string | null): Entry<T> | string {
    try {
      const stored = anyFormat.parse(JSON.parse(text ?? ''))
      return stored.format > FORMAT ? NEWER : entrySchema.parse(stored)
    } catch {
      return DAMAGED
    }
  }

  return {
    load() {
      const keys = attempt(() => Object.keys(area()).filter((key) => key.startsWith(prefix)))
      const found = keys?.map((key) => decode(area().getItem(key))) ?? [BLOCKED]
      const entries = found.filter((item) => typeof item !== 'string')
      return { entries, problem: found.find((item) => typeof item === 'string') }
    },
    save(entry) {
      const text = JSON.stringify({ format: FORMAT, ...entry })
      return attempt(() => area().setItem(prefix + entry.id, text)) !== null
    },
    remove: (id) => void attempt(() => area().removeItem(prefix + id)),
    read({ key, newValue }) {
      if (!key?.startsWith(prefix)) return undefined
      const entry = decode(newValue)
      return { id: key.slice(prefix.length), entry: typeof entry === 'string' ? undefined : entry }
    },
  }
}

/** Storage throws when it is full or blocked. */
function attempt<T>(action: () => T): T | null {
  try {
    return action()
  } catch {
    return null
  }
}
