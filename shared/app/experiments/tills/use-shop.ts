import { type Client, useStore, type Writes } from '@write-patterns/client'
import { useOutbox } from '@write-patterns/shared-persistent/use-outbox'
import { useOverlay } from '@write-patterns/shared-persistent/use-overlay'
import { inPostgres } from './judge.ts'
import { type Item, mugs } from './mugs.ts'
import type { Shop } from './shops.ts'

export interface Till {
  name: string
  writes: Writes
  /** As this till shows it. */
  item: Item | undefined
}

export interface OpenShop extends Shop {
  tills: [Till, Till]
  /** How many Postgres holds. */
  stored: number | undefined
}

/** A shop as it stands now. Its tills run on pattern 3. */
export function useShop(shop: Shop): OpenShop {
  const { itemId, clients } = shop
  return {
    ...shop,
    tills: [useTill('Till A', clients[0], itemId), useTill('Till B', clients[1], itemId)],
    stored: useStore(inPostgres).find(({ id }) => id === itemId)?.remaining,
  }
}

function useTill(name: string, client: Client, itemId: string): Till {
  const writes = useOutbox(client)
  const { rows } = useOverlay(client, mugs, writes.pending)
  return { name, writes, item: rows.find(({ id }) => id === itemId) }
}
