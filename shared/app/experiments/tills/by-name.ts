import { defineWrite, type NamedWrite, update, type Writes } from '@write-patterns/client'
import * as z from 'zod'
import { type Item, mugs } from './mugs.ts'

export function sell(writes: Writes, item: Item): void {
  // The server runs: UPDATE mugs SET remaining = remaining - 1
  writes.run(sellOne({ id: item.id }))
}

export const sellOne: NamedWrite<{ id: string }> = defineWrite({
  name: 'sell-one',
  args: z.object({ id: z.string() }),
  request: (json) => ({ method: 'POST', url: '/mugs/sell', json }),
  // What the till shows meanwhile. It is never sent.
  optimistic(key, rows) {
    const item = rows.get(mugs, key)
    return item ? [update(mugs, item, { remaining: item.remaining - 1 })] : []
  },
})
