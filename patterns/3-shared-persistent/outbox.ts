import {
  type Answered,
  type Client,
  chase,
  type Entry,
  isRejected,
  isUnanswered,
  needsAnswer,
  type Outbox,
  type OutboxStorage,
  pendingOf,
  predict,
  sendAgain,
  type Transaction,
  type Trouble,
  takes,
} from '@write-patterns/client'
import { proxy, ref } from 'valtio/vanilla'

export interface State {
  /** Every transaction that is neither synced nor dismissed, in the order made. */
  entries: readonly Entry[]
  /** A sentence for the person, when storage is not working. */
  problem?: string | undefined
  /** Why sending is stuck, if it is. */
  trouble?: Trouble | undefined
}

/** The sender needs only `Outbox`: what is unanswered, what is on its way, and the answers. */
export interface SharedOutbox extends Outbox {
  add(transaction: Transaction): void
  /** Takes in what another tab has stored, or removed. */
  merge(id: string, entry?: Entry): void
  /** Lets go of the transactions that have synced. Call it whenever a shape changes. */
  retire(): void
  dismiss(id: string): void
}

// WHERE A WRITE WAITS: in this valtio store, and in localStorage for reloads and other tabs.
export const createState = (): State => proxy<State>({ entries: ref([]) })

export function createOutbox(state: State, storage: OutboxStorage, client: Client): SharedOutbox {
  let startOvers = client.startOvers.count

  // WHAT IS SHOWN: useOverlay lays the entries over the rows, except the rejected ones. They are assigned
  // once for each operation, as a `ref`, or valtio would proxy and copy a thousand for the sake of one.
  function show(entries: readonly Entry[]): void {
    state.entries = ref(entries)
    state.problem = storage.problem()
  }

  function add(made: Transaction): void {
    if (made.writes.length === 0 && !made.call) return
    // The clock only interleaves tabs. Whatever it does, this follows all that this tab knows.
    const entry = { ...made, order: Math.max(Date.now(), (state.entries.at(-1)?.order ?? 0) + 1) }
    storage.save(entry) // Before it shows, so that no reload can lose what the person has seen.
    retire([...state.entries.filter(({ id }) => id !== entry.id), entry])
  }

  function markSending(batch: Transaction[]): void {
    const ids = new Set(batch.map(({ id }) => id))
    function mark(entry: Entry): Entry {
      if (!ids.has(entry.id)) return { ...entry, status: 'queued' }
      // The server may have it from now on, so no tab may predict it again, or type over it.
      if (entry.isUntried) storage.save({ ...entry, isUntried: false })
      return { ...entry, status: 'sending', isUntried: false }
    }
    show(state.entries.map((entry) => (isUnanswered(entry) ? mark(entry) : entry)))
  }

  function record(results: Answered[]): void {
    const answers = new Map(results.map((result) => [result.id, result]))
    const entries = state.entries.map((entry) => {
      const answer = answers.get(entry.id)
      if (!answer || !takes(entry, answer)) return entry
      storage.save({ ...entry, ...answer })
      return { ...entry, ...answer }
    })
    retire(entries)
  }

  function merge(id: string, entry?: Entry): void {
    const known = state.entries.find((each) => each.id === id)
    const others = state.entries.filter((each) => each !== known)
    const isNews = !known || (needsAnswer(known) && !entry?.isUntried)
    if (entry && isNews) retire([...others, entry].sort(byOrder))
    // The other tab's sync may be ahead of ours, so only our own can retire one that was sent.
    if (!entry && known && (isRejected(known) || (known.field && known.isUntried))) show(others)
  }

  // WHEN A WRITE LEAVES THE OUTBOX: once sync has brought the commit that the API's answer named, which
  // `pendingOf` checks. Dropping it sooner would show the old row again. A rejected one stays until dismissed.
  function retire(entries: readonly Entry[] = state.entries): void {
    // A named write's prediction rests on the rows and on the writes before it, which may have changed.
    const pending = predict(client, pendingOf(entries, client.shapes.current()))
    const byId = new Map([...pending, ...entries.filter(isRejected)].map((each) => [each.id, each]))
    for (const entry of entries) if (!byId.has(entry.id)) storage.remove(entry)
    const rest = entries.flatMap(({ id }) => byId.get(id) ?? [])
    show(startOvers < client.startOvers.count ? rest.map(sendAgain) : rest)
    startOvers = client.startOvers.count
    chase(client, entries, pending) // For the handles, and for writes with no commit to wait for.
  }

  function dismiss(id: string): void {
    const entry = state.entries.find((each) => each.id === id && isRejected(each))
    if (entry) storage.remove(entry)
    show(state.entries.filter((each) => each !== entry))
  }

  show(storage.load().sort(byOrder).map(sendAgain))
  const unanswered = (): Entry[] => state.entries.filter(needsAnswer)
  return { add, unanswered, markSending, record, merge, retire, dismiss }
}

const byOrder = (a: Entry, b: Entry): number => a.order - b.order || (a.id < b.id ? -1 : 1)
