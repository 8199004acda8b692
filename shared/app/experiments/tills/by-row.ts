import { update, type Writes } from '@write-patterns/client'
import { type Item, mugs } from './mugs.ts'

export function sell(writes: Writes, item: Item): void {
  // The server runs: UPDATE mugs SET remaining = 9
  writes.run([update(mugs, item, { remaining: item.remaining - 1 })])
}
