import { createStore, type Store } from '@write-patterns/client/state/store'
import type { Values } from '@write-patterns/model'
import * as z from 'zod'
import { EVERYTHING, type Statement } from '../sql.ts'
import type { Output, Remote } from '../tabs/protocol.ts'

export interface Result<T> {
  ready: boolean
  rows: readonly T[]
  error?: string | undefined
}

export interface Query<T> {
  /** Given `ids`, it is for just those rows. That keeps a write cheap at any size. */
  statement(ids?: string[]): Statement
  parse(row: unknown): T
  /** Set if each row stands for one of this table, whose id is in its column "sync.id". */
  table?: string
}

export interface Live {
  watch<T>(query: Query<T>): Store<Result<T>>
  hear(payloads: string[]): void
  /** Resolves when every query shows all that has been heard. */
  caughtUp(): Promise<void>
}

interface Watch extends Query<unknown> {
  stale: Set<string> | 'all' | undefined
  rows: Map<unknown, unknown>
  error?: string | undefined
  publish(result: Result<unknown>): void
}

const newsSchema = z.object({ table: z.string(), ids: z.array(z.string()) })

/** After this many reads that were overtaken by a write, the next takes everything in one go. */
const MOST_PARTIAL_READS: number = 3

/** Keeps queries current. They all change in one render, so no transaction shows half applied. */
export function createLive(read: Remote['read']): Live {
  const watches = new Set<Watch>()
  let refreshing = Promise.resolve()
  const stale = (): Watch[] => [...watches].filter((watch) => watch.stale)

  async function refresh(): Promise<void> {
    const changed = new Set<Watch>()
    for (let round = 0; round <= MOST_PARTIAL_READS && stale().length > 0; round++) {
      if (round === MOST_PARTIAL_READS) for (const watch of watches) watch.stale = 'all'
      for (const watch of stale()) changed.add(watch)
      await readAgain(stale())
    }
    for (const { publish, rows, error } of changed)
      publish({ ready: true, rows: [...rows.values()], error })
  }

  async function readAgain(due: Watch[]): Promise<void> {
    const ids = due.map(({ stale }) => (stale instanceof Set ? [...stale] : undefined))
    for (const watch of due) watch.stale = undefined
    const reading = read(due.map(({ statement }, index) => statement(ids[index])))
    const outputs = await reading.catch(({ message }) => due.map(() => ({ error: message })))
    for (const [index, watch] of due.entries()) take(watch, outputs[index] as Output, ids[index])
  }

  return {
    caughtUp: () => refreshing,
    hear(payloads) {
      for (const payload of payloads) {
        const news = payload === EVERYTHING ? undefined : newsSchema.parse(JSON.parse(payload))
        for (const watch of watches) markStale(watch, news)
      }
      refreshing = refreshing.then(refresh)
    },
    watch<T>(query: Query<T>) {
      const [store, publish] = createStore<Result<T>>({ ready: false, rows: [] })
      const watch: Watch = { ...query, stale: 'all', rows: new Map(), publish }
      let listeners = 0

      function subscribe(listener: () => void): () => void {
        const unsubscribe = store.subscribe(listener)
        if (listeners++ === 0) {
          watches.add(Object.assign(watch, { stale: 'all' }))
          refreshing = refreshing.then(refresh)
        }
        return () => {
          unsubscribe()
          if (--listeners === 0) watches.delete(watch)
        }
      }
      return { ...store, subscribe }
    },
  }
}

function markStale(watch: Watch, news: z.infer<typeof newsSchema> | undefined): void {
  // Any SQL may read any of the app's tables, but only the mechanism's own queries read its own.
  const isHeard =
    !news || (watch.table ? watch.table === news.table : !news.table.startsWith('sync.'))
  if (!isHeard || watch.stale === 'all') return
  if (!news || !watch.table || watch.error) watch.stale = 'all'
  else for (const id of news.ids) watch.stale = (watch.stale ?? new Set<string>()).add(id)
}

function take(watch: Watch, answer: Output, ids: string[] | undefined): void {
  try {
    if ('error' in answer) throw new Error(answer.error)
    const fresh = new Map<unknown, unknown>()
    for (const row of answer.rows as Values[])
      fresh.set(watch.table ? row['sync.id'] : fresh.size, watch.parse(row))
    // News and answers come in order, so a whole read holds all that was heard while it was away.
    if (!ids) [watch.rows, watch.stale] = [fresh, undefined]
    else for (const [id, row] of fresh) watch.rows.set(id, row)
    for (const id of ids ?? []) if (!fresh.has(id)) watch.rows.delete(id)
    watch.error = undefined
  } catch (error) {
    watch.error = error instanceof z.ZodError ? z.prettifyError(error) : (error as Error).message
  }
}
