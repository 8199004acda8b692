import { createStore, type Store } from '@write-patterns/client/state/store'
import type { Loading } from '@write-patterns/model'
import * as z from 'zod'
import { EVERYTHING } from '../sync/host.ts'

/** The last that was heard of each table's progress. It means nothing once the table has loaded. */
export type Loadings = ReadonlyMap<string, Loading>

const newsSchema = z.object({ table: z.string(), done: z.number(), total: z.number().optional() })

export function createLoadings(): [store: Store<Loadings>, hear: (payloads: string[]) => void] {
  const [store, publish] = createStore<Loadings>(new Map())
  return [store, (payloads) => publish(payloads.reduce(withProgress, store.current()))]
}

function withProgress(before: Loadings, payload: string): Loadings {
  // Another tab has taken over, and starts again.
  if (payload === EVERYTHING) return new Map()
  const { table, ...loading } = newsSchema.parse(JSON.parse(payload))
  const after = new Map(before)
  // Nothing done means that the try has failed.
  if (loading.done > 0) after.set(table, loading)
  else after.delete(table)
  return after
}
