import type { Transaction } from '@write-patterns/model'
import { transactionSchema } from '@write-patterns/model/stored'
import * as z from 'zod'
import { attempt } from '../state/attempt.ts'
import { cached } from '../state/lazy.ts'

/** A transaction with its place in the outbox, among those of every tab. */
export type Entry = Transaction & { order: number }

export interface OutboxStorage {
  /** What cannot be read is left exactly as it is. */
  load(): Entry[]
  save(entry: Entry): void
  remove(entry: Entry): void
  /** Tells of each entry that another tab stores. With no entry, that tab has removed it. */
  watch(listener: (id: string, entry?: Entry) => void, until: AbortSignal): void
  /** A sentence for the person, while anything is unsaved or unreadable. */
  problem(): string | undefined
}

// Format 2's tabs leave a later one alone. They would send a named write's prediction as row writes.
const FORMAT: number = 3
const anyFormat = z.looseObject({ format: z.int().min(1) })
const entrySchema: z.ZodType<Entry> = transactionSchema.and(z.object({ order: z.number() }))

const BLOCKED: string = 'Storage is blocked, so unsent writes will not survive a reload.'
const UNSAVED: string = 'Storage is full or blocked, so unsent writes will not survive a reload.'
const DAMAGED: string =
  'Some stored writes are damaged and cannot be sent. They were left as they are.'
const NEWER: string = 'Some stored writes are from a newer version. They were left for it to send.'

export const prefixOf = (clientName: string): string => `${clientName}:outbox:`

/** What storage would not take. It outlives a client, so that signing out still counts it. */
const unsavedUnder: Map<string, Map<string, Entry>> = new Map()

/** One key for each transaction: under a single key, every tab would overwrite the others'. */
export function createStorage(
  prefix: string,
  tab: Pick<Window, 'localStorage' | 'addEventListener'> = globalThis,
): OutboxStorage {
  const area = (): Storage => tab.localStorage
  const unsaved = cached(unsavedUnder, prefix, () => new Map())
  let unreadable: string | undefined

  const keyOf = ({ id, writes, call }: Entry): string =>
    `${prefix}${call?.name ?? writes[0]?.table}:${id}`

  /** An entry, or the reason why there is none. */
  function decode(key: string, text: string | null): Entry | string {
    try {
      const stored = anyFormat.parse(JSON.parse(text ?? ''))
      if (stored.format > FORMAT) return NEWER
      // Format 1 is a single write, to the table that its key names.
      const table = key.slice(prefix.length, key.lastIndexOf(':'))
      const writes = stored.format === 1 ? [{ ...stored, table }] : stored.writes
      return entrySchema.parse({ ...stored, writes })
    } catch {
      return DAMAGED
    }
  }

  const put = (key: string, entry: Entry): boolean =>
    attempt(() => area().setItem(key, JSON.stringify({ format: FORMAT, ...entry }))) !== null

  // In order, stopping at a failure: another tab must never find one without those before it.
  function flush(): void {
    for (const [key, entry] of unsaved) {
      if (!put(key, entry)) return
      unsaved.delete(key)
    }
  }

  function load(): Entry[] {
    const keys = attempt(() => Object.keys(area()).filter((key) => key.startsWith(prefix)))
    const saved = keys?.filter((key) => !unsaved.has(key))
    const found = saved?.map((key) => decode(key, area().getItem(key))) ?? [BLOCKED]
    unreadable = found.find((item) => typeof item === 'string')
    return [...found.filter((item) => typeof item !== 'string'), ...unsaved.values()]
  }

  return {
    load,
    save(entry) {
      const key = keyOf(entry)
      // Only an unsent one needs its turn. An answer that is not stored is asked for again.
      if (entry.status === 'queued') unsaved.set(key, entry)
      else {
        unsaved.delete(key)
        put(key, entry)
      }
      flush()
    },
    remove(entry) {
      unsaved.delete(keyOf(entry))
      attempt(() => area().removeItem(keyOf(entry)))
      flush()
    },
    watch(listener, signal) {
      function hear({ key, newValue }: StorageEvent): void {
        if (!key?.startsWith(prefix)) return
        const entry = decode(key, newValue)
        listener(key.slice(key.lastIndexOf(':') + 1), typeof entry === 'string' ? undefined : entry)
      }
      // A page that comes back from the back/forward cache has missed those events.
      let left: Entry[] = []
      function catchUp({ persisted, type }: PageTransitionEvent): void {
        if (persisted && type === 'pagehide') left = load()
        if (!persisted || type === 'pagehide') return
        for (const { id } of left) listener(id)
        for (const entry of load()) listener(entry.id, entry)
      }
      tab.addEventListener('storage', hear, { signal })
      tab.addEventListener('pagehide', catchUp, { signal })
      tab.addEventListener('pageshow', catchUp, { signal })
    },
    problem: () => (unsaved.size > 0 ? UNSAVED : unreadable),
  }
}
