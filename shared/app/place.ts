import { type Client, type ClientOptions, createClient } from '@write-patterns/client'
import { createStore } from '@write-patterns/client/state/store'
import { forgetRows } from '@write-patterns/client/storage/kept-rows'
import { roomSchema } from '@write-patterns/model/fields'
import { deleteBoard } from '@write-patterns/workshop/kanban-delete-board'
import { address, isPrivate, linkTo, roomOf, storageName } from './address.ts'
import { keepsRows } from './keep-rows.tsx'
import { proof, who } from './who.ts'

export interface Place {
  room: string
  client: Client
  /** Pattern 3's, while it keeps its rows. The others must not be given those. */
  keeper: Client | undefined
  /** The room is not that of whoever was last here. Its client is closed, and nothing of it shows. */
  isHeld: boolean
}

function isHeld(room: string): boolean {
  const { user } = who.current()
  return isPrivate(room) && (!user || roomOf(user) !== room)
}

function open(room: string): Place {
  const options: ClientOptions = {
    ...proof,
    params: { room },
    // In pattern 3 the todo list and the board share an outbox, so either may have to send this.
    writes: [deleteBoard],
    transport: address.transport,
    user: isPrivate(room) ? room : undefined,
    storage: () => storageName({ room, device: address.device }),
  }
  const client = createClient(options)
  const keeper = keepsRows.current() ? createClient({ ...options, keepRows: true }) : undefined
  if (keeper) client.closed.addEventListener('abort', keeper.close)
  if (isHeld(room)) client.close()
  return { room, client, keeper, isHeld: isHeld(room) }
}

const [place, publish] = createStore<Place>(open(address.room))

export { place }

export function clientFor(pattern: number, { client, keeper }: Place): Client {
  return (pattern === 3 && keeper) || client
}

function enter(room: string): void {
  const before = place.current()
  if (room === before.room && isHeld(room) === before.isHeld) return
  before.client.close()
  publish(open(room))
  dispatchEvent(new Event('room'))
}

/** Without a load, which would lose the unsent writes of patterns 1 and 2. */
export function goTo(room: string): void {
  if (room === place.current().room) return
  const link = linkTo({ ...address, room })
  if (address.device) history.replaceState(null, '', link)
  else if (address.experiment) return void location.assign(linkTo({ room }))
  // An exercise runs on the default client, which keeps the room that it began with.
  else if (address.exercise) return void location.assign(link)
  else history.pushState(null, '', link)
  enter(room)
}

// A client's options are fixed, and two that were open in one page would not hear of each other's writes.
keepsRows.subscribe(() => {
  const { room, client } = place.current()
  client.close()
  if (!keepsRows.current()) void forgetRows(client.name)
  publish(open(room))
})
who.subscribe(() => enter(place.current().room))
addEventListener('popstate', () => enter(roomAt(location)))

// The second device goes where its page goes, and likewise without a load.
if (address.device === 'second' && frameElement) {
  const follow = (): void => goTo(roomAt(parent.location))
  parent.addEventListener('room', follow)
  addEventListener('pagehide', ({ persisted }) => {
    if (!persisted) parent.removeEventListener('room', follow)
  })
  follow()
}

function roomAt({ search }: Location): string {
  const given = new URLSearchParams(search).get('room') ?? undefined
  return roomSchema.safeParse(given).data ?? place.current().room
}
