import { discardInMemory, listInMemory } from '@write-patterns/client'
import { webLocks } from '@write-patterns/client/state/locks'
import { v4 as uuid } from 'uuid'
import * as z from 'zod'
import { address, roomOf, storageName } from '../address.ts'
import { setWho, who } from '../who.ts'

// Patterns 1 and 2 keep writes in a tab's memory, so each tab, and each second device, answers for its own.

/** Each tab holds a lock under this and its id, so the others know whom to wait for. */
const LOCK: string = 'write-patterns-tab.'
const LOOK_MS: number = 50
/** Without locks, nothing says how many tabs there are, so they get this long to answer. */
const ANSWER_MS: number = 500

const ids = z.array(z.string())
const messageSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('list'), id: z.string(), room: z.string(), isLeaving: z.boolean() }),
  z.object({ type: z.literal('listed'), id: z.string(), tab: z.string(), ids }),
  z.object({ type: z.literal('drop'), room: z.string(), ids }),
])
type Message = z.infer<typeof messageSchema>

const thisTab: string = uuid()
const channel: BroadcastChannel = new BroadcastChannel('write-patterns-memory')
/** By question, and then by tab. */
const answers: Map<string, Map<string, string[]>> = new Map()

const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds))

function tell(message: Message): void {
  channel.postMessage(message)
  hear(message)
}

function hear(message: Message): void {
  if (message.type === 'listed') return void answers.get(message.id)?.set(message.tab, message.ids)
  const client = { name: storageName({ ...address, room: message.room }) }
  if (message.type === 'drop') {
    const named = new Set(message.ids)
    if (listInMemory(client).every((id) => named.has(id))) discardInMemory(client)
    return
  }
  // This may come before the news of the sign-out, and no write may follow the answer.
  const { user } = who.current()
  if (message.isLeaving && user && roomOf(user) === message.room) setWho({ user: null })
  tell({ type: 'listed', id: message.id, tab: thisTab, ids: listInMemory(client) })
}

channel.onmessage = ({ data }) => {
  const message = messageSchema.safeParse(data).data
  if (message) hear(message)
}
void webLocks().then((locks) => locks?.request(LOCK + thisTab, () => new Promise(() => {})))

export async function heldLocks(): Promise<string[] | undefined> {
  return (await (await webLocks())?.query())?.held?.map(({ name = '' }) => name)
}

/** Waits until every tab has answered or closed. */
export async function listInTabs(room: string, isLeaving: boolean): Promise<string[]> {
  const id = uuid()
  const byTab = new Map<string, string[]>()
  const asked = (await heldLocks())?.filter((name) => name.startsWith(LOCK))
  const isOwed = (name: string): boolean =>
    !!asked?.includes(name) && !byTab.has(name.slice(LOCK.length))

  answers.set(id, byTab)
  tell({ type: 'list', id, room, isLeaving })
  do await pause(asked ? LOOK_MS : ANSWER_MS)
  while ((await heldLocks())?.some(isOwed))
  answers.delete(id)
  return [...byTab.values()].flat()
}

/** A tab that holds any write besides these drops none. */
export const discardInTabs = (room: string, ids: string[]): void =>
  tell({ type: 'drop', room, ids })
