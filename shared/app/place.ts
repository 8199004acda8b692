import { type Client, createClient } from '@write-patterns/client'
import { createStore } from '@write-patterns/client/state/store'
import { roomSchema } from '@write-patterns/model/fields'
import { deleteBoard } from '@write-patterns/workshop/kanban-delete-board'
import { address, isPrivate, linkTo, roomOf, storageName } from './address.ts'
import { proof, who } from './who.ts'

export interface Place {
  room: string
  client: Client
  /** The room is not that of whoever was last here. Its client is closed, and nothing of it shows. */
  isHeld: boolean
}

function isHeld(room: string): boolean {
  const { user } = who.current()
  return isPrivate(room) && user !== undefined && (user === null || roomOf(user) !== room)
}

function open(room: string): Place {
  const client = createClient({
    ...proof,
    params: { room },
    // In pattern 3 the todo list and the board share an outbox, so either may have to send this.
    writes: [deleteBoard],
    transport: address.transport,
    user: isPrivate(room) ? room : undefined,
    storage: () => storageName({ room, device: address.device }),
  })
  if (isHeld(room)) client.close()
  return { room, client, isHeld: isHeld(room) }
}

const [place, publish] = createStore<Place>(open(address.room))

export { place }

function enter(room: string): void {
  const before = place.current()
  if (room === before.room && isHeld(room) === before.isHeld) return
  before.client.close()
  publish(open(room))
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

who.subscribe(() => enter(place.current().room))
addEventListener('popstate', () => {
  const { data } = roomSchema.safeParse(
    new URLSearchParams(location.search).get('room') ?? undefined,
  )
  if (data) enter(data)
})
