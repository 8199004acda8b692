import { insert } from '@write-patterns/client'
import { setFaults } from '../../network/faults.ts'
import { until } from '../remote.ts'
import { askPostgres } from './judge.ts'
import { mugs } from './mugs.ts'
import { IN_STOCK } from './shops.ts'
import type { OpenShop, Till } from './use-shop.ts'

/** Gives the shops as they stand at that moment. */
export type Shops = () => OpenShop[]

export const steps: Record<string, (shops: Shops) => unknown> = {
  'The tills go offline': () => setFaults({ offline: true }),
  'Till A sells one': (shops) => sellAt(0, shops),
  'Till B sells one': (shops) => sellAt(1, shops),
  'They come back online': (shops) => {
    setFaults({ offline: false })
    return settle(shops)
  },
}

export function stockUp(shops: Shops): Promise<void> {
  for (const { tills, itemId } of shops())
    tills[0].writes.transact([insert(mugs, { id: itemId, remaining: IN_STOCK })])
  return settle(shops)
}

async function sellAt(index: 0 | 1, shops: Shops): Promise<void> {
  for (const { tills, sell } of shops()) {
    const { writes, item } = tills[index]
    if (item) sell(writes, item)
  }
  await until('the sale', () => shops().every(({ tills }) => tills[index].writes.pending.length))
  await askPostgres()
}

async function settle(shops: Shops): Promise<void> {
  const all = (holds: (till: Till, shop: OpenShop) => unknown): boolean =>
    shops().every((shop) => shop.tills.every((till) => holds(till, shop)))

  await until('every write to settle', () =>
    all(({ writes, item }) => {
      const [rejected] = writes.rejected
      if (rejected) throw new Error(`The server refused a write. ${rejected.error.message}`)
      return item && writes.pending.length === 0
    }),
  )
  await askPostgres()
  await until('the tills to catch up', () =>
    all(({ item }, { stored }) => item?.remaining === stored),
  )
}
