import { attempt } from '@write-patterns/client/state/attempt'
import * as outbox from '@write-patterns/client/storage/forget'
import * as database from '@write-patterns/pglite'
import { todosDatabase } from '@write-patterns/through-the-db/use-todos'
import { kanbanDatabase } from '@write-patterns/workshop/kanban-database'
import { address, roomOf, storageName } from '../address.ts'
import { place } from '../place.ts'
import { who } from '../who.ts'
import { discardInTabs, heldLocks, listInTabs } from './tabs.ts'

/** In a list of writes, this stands for those of a database that could not be read. */
export const UNREADABLE: string = 'unreadable'

/** Under this and a room's name, for as long as that room's rows are being removed. */
const UNFINISHED: string = 'write-patterns-forgetting.'
/** Under this and a room's name, from when writes were kept until that room is opened. */
const KEPT: string = 'write-patterns-kept.'

const DATABASES = [todosDatabase, kanbanDatabase]

/** The second device keeps its storage in this browser too. */
function storedClients(room: string): { name: string }[] {
  return [address.device, 'second'].map((device) => ({ name: storageName({ room, device }) }))
}

/**
 * Gives a function that lists a room's unanswered writes by their transactions' ids: in all four
 * patterns and on the board, in every tab.
 */
export function listerOf(room: string, isLeaving: boolean = false): () => Promise<string[]> {
  // Opening a database takes seconds, so one that no tab has open is read only once.
  const closed = new Map<string, string[]>()

  async function listIn(
    each: (typeof DATABASES)[number],
    client: { name: string },
  ): Promise<string[]> {
    const name = each.storageName(client)
    const isOpen = (await heldLocks())?.includes(name)
    if (isOpen) closed.delete(name)
    const ids =
      closed.get(name) ?? (await database.listUnsent(each, client).catch(() => [UNREADABLE]))
    if (!isOpen) closed.set(name, ids)
    return ids
  }

  return async () => {
    const inMemory = await listInTabs(room, isLeaving)
    const clients = storedClients(room)
    const inDatabases = await Promise.all(
      clients.flatMap((client) => DATABASES.map((each) => listIn(each, client))),
    )
    return [...inMemory, ...inDatabases.flat(), ...clients.flatMap(outbox.listUnsent)]
  }
}

/**
 * Removes a signed-out user's rows. Their writes go too, but only if every one of them is among
 * `toDiscard`: a later write may need an earlier one. Gives whether writes were kept.
 */
export async function forget(room: string, toDiscard?: string[]): Promise<boolean> {
  note(UNFINISHED + room, 'keep')
  const named = new Set(toDiscard)
  const keepUnsent = !toDiscard || (await listerOf(room, true)()).some((id) => !named.has(id))
  if (isOwnRoom(room)) return false
  note(KEPT + room, keepUnsent ? 'yes' : undefined)
  if (!keepUnsent) discardInTabs(room, [...named])
  await removeStored(room, keepUnsent)
  return keepUnsent
}

async function removeStored(room: string, keepUnsent: boolean): Promise<void> {
  note(UNFINISHED + room, keepUnsent ? 'keep' : 'discard')
  await Promise.all(
    storedClients(room).flatMap((client) => [
      outbox.forget(client, { keepUnsent }),
      ...DATABASES.map((each) => database.forget(each, client, { keepUnsent })),
    ]),
  )
  note(UNFINISHED + room)
}

/** For a page that was closed in the middle of `forget`. */
export async function finishForgetting(): Promise<void> {
  for (const [key, choice] of Object.entries(localStorage)) {
    const room = key.slice(UNFINISHED.length)
    if (key.startsWith(UNFINISHED) && !isOwnRoom(room))
      await removeStored(room, choice !== 'discard')
  }
}

export const hasKept = (room: string): boolean => !!attempt(() => localStorage.getItem(KEPT + room))

function isOwnRoom(room: string): boolean {
  const { user } = who.current()
  return !!user && roomOf(user) === room
}

function clearNotes(): void {
  const { user } = who.current()
  if (!user) return
  // Its owner is back, and may write again: an old choice to discard is not about those writes.
  note(UNFINISHED + roomOf(user))
  if (isOwnRoom(place.current().room)) note(KEPT + roomOf(user))
}
who.subscribe(clearNotes)
place.subscribe(clearNotes)
clearNotes()

/** Full or blocked storage must not stop the removal itself. */
function note(key: string, value?: string): void {
  attempt(() => (value ? localStorage.setItem(key, value) : localStorage.removeItem(key)))
}
