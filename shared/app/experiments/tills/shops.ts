import { type Client, createClient, type Writes } from '@write-patterns/client'
import { v7 as uuid } from 'uuid'
import { address, storageName } from '../../address.ts'
import { room } from '../room.ts'
import * as byName from './by-name.ts'
import byNameSource from './by-name.ts?raw'
import * as byRow from './by-row.ts'
import byRowSource from './by-row.ts?raw'
import type { Item } from './mugs.ts'

export const IN_STOCK: number = 10

/** One way of selling, with an item and two tills of its own. */
export interface Shop {
  key: string
  name: string
  says: string
  sell(writes: Writes, item: Item): void
  source: string
  itemId: string
  clients: [Client, Client]
}

/** Each has its own outbox and stream, as a device would. */
function tillsOf(shop: string): Pick<Shop, 'key' | 'itemId' | 'clients'> {
  const open = (till: string): Client =>
    createClient({
      params: { room },
      transport: address.transport,
      storage: storageName({ room, device: `${shop}-${till}` }),
      writes: [byName.sellOne],
    })
  return { key: shop, itemId: uuid(), clients: [open('a'), open('b')] }
}

export const rowShop: Shop = {
  ...tillsOf('row'),
  name: 'With a row write',
  says: 'A till sends the new total.',
  sell: byRow.sell,
  source: byRowSource,
}

export const namedShop: Shop = {
  ...tillsOf('named'),
  name: 'With a named write',
  says: 'A till sends “sell one”.',
  sell: byName.sell,
  source: byNameSource,
}
