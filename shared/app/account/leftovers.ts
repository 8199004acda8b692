import { countInMemory, discardInMemory } from '@write-patterns/client'
import * as outbox from '@write-patterns/client/storage/forget'
import * as database from '@write-patterns/pglite'
import { todosDatabase } from '@write-patterns/through-the-db/use-todos'
import { kanbanDatabase } from '@write-patterns/workshop/kanban-database'
import { v4 as uuid } from 'uuid'
import * as z from 'zod'
import { address, roomOf, storageName } from '../address.ts'
import { who } from '../who.ts'

/** Nothing says how many tabs there are, so each gets this long to answer. */
const ANSWER_MS: number = 500

const messageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('count'), room: z.string(), id: z.string() }),
  z.object({ type: z.literal('counted'), id: z.string(), count: z.number() }),
  z.object({ type: z.literal('discard'), room: z.string() }),
])
type Message = z.infer<typeof messageSchema>

/** Under this and a room's name, for as long as that room's rows are being removed. */
const UNFINISHED: string = 'write-patterns-forgetting.'

const DATABASES = [todosDatabase, kanbanDatabase]
const tabs: BroadcastChannel = new BroadcastChannel('write-patterns-memory')
const tell = (message: Message): void => tabs.postMessage(message)
const counts: Map<string, number[]> = new Map()

const inThisTab = (room: string): { name: string } => ({ name: storageName({ ...address, room }) })

/** The second device keeps its storage in this browser too. */
function storedClients(room: string): { name: string }[] {
  return [address.device, 'second'].map((device) => ({ name: storageName({ room, device }) }))
}

tabs.onmessage = ({ data }) => {
  const message = messageSchema.safeParse(data).data
  if (message?.type === 'count')
    tell({ type: 'counted', id: message.id, count: countInMemory(inThisTab(message.room)) })
  if (message?.type === 'counted') counts.get(message.id)?.push(message.count)
  if (message?.type === 'discard') discardInMemory(inThisTab(message.room))
}

/** In all four patterns and on the board, in every tab. */
export async function countUnsent(room: string): Promise<number> {
  const id = uuid()
  const inOtherTabs: number[] = []
  counts.set(id, inOtherTabs)
  tell({ type: 'count', room, id })
  await new Promise((resolve) => setTimeout(resolve, ANSWER_MS))

  const stored = await Promise.all(
    storedClients(room).flatMap((client) => [
      outbox.countUnsent(client),
      ...DATABASES.map((each) => database.countUnsent(each, client)),
    ]),
  )
  counts.delete(id)
  return [countInMemory(inThisTab(room)), ...inOtherTabs, ...stored].reduce((a, b) => a + b)
}

export async function forget(room: string, keepUnsent: boolean): Promise<void> {
  note(room, keepUnsent ? 'keep' : 'discard')
  if (!keepUnsent) {
    discardInMemory(inThisTab(room))
    tell({ type: 'discard', room })
  }
  await Promise.all(
    storedClients(room).flatMap((client) => [
      outbox.forget(client, { keepUnsent }),
      ...DATABASES.map((each) => database.forget(each, client, { keepUnsent })),
    ]),
  )
  note(room)
}

// Its owner is back, and may write again: an old choice to discard is not about those writes.
who.subscribe(() => {
  const { user } = who.current()
  if (user) note(roomOf(user))
})

/** For a page that was closed in the middle of `forget`. */
export async function finishForgetting(): Promise<void> {
  const { user } = who.current()
  for (const [key, choice] of Object.entries(localStorage)) {
    if (!key.startsWith(UNFINISHED)) continue
    const room = key.slice(UNFINISHED.length)
    if (user && roomOf(user) === room) note(room)
    else await forget(room, choice !== 'discard')
  }
}

function note(room: string, choice?: 'keep' | 'discard'): void {
  try {
    if (choice) localStorage.setItem(UNFINISHED + room, choice)
    else localStorage.removeItem(UNFINISHED + room)
  } catch {
    // Full or blocked storage must not stop the removal itself.
  }
}
