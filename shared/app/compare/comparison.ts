import { type Client, perClient } from '@write-patterns/client'
import { createStore, type Store } from '@write-patterns/client/state/store'
import type { Todos } from '@write-patterns/todos'
import { type Difference, differencesOf } from './differences.ts'
import { openJournal } from './journal.ts'
import { createReader, type Postgres } from './postgres.ts'
import { readReceipts } from './receipts.ts'

export interface Findings {
  /** Undefined until it has been read, and while it cannot be. */
  postgres?: Postgres
  isUnreachable?: boolean
  /** By pattern number. A panel that has not been judged has no entry. */
  differences: Record<number, Difference[]>
}

export interface Comparison {
  /** Postgres is first read when this is first subscribed to. */
  findings: Store<Findings>
  /** Called as a panel renders, so it leaves all that is slow for later. */
  note(pattern: number, list: Todos): void
  forgetLost(pattern: number): void
}

const BUSY_MS: number = 150
const QUIET_MS: number = 1000

const pause = (milliseconds: number): Promise<void> =>
  new Promise((resolve) => setTimeout(resolve, milliseconds))

function createComparison(client: Client): Comparison {
  const journal = openJournal(client.name)
  const read = createReader(client)
  const lists = new Map<number, Todos>()
  const suspects = new Map<number, Set<string>>()
  let isStarted = false
  let isStale = true
  let lastRead = Number.NEGATIVE_INFINITY

  const [findings, publish] = createStore<Findings>({ differences: {} }, () => {
    if (!isStarted) void keepLooking()
    isStarted = true
  })

  async function keepLooking(): Promise<void> {
    addEventListener('pagehide', journal.save, { signal: client.closed })
    while (!client.closed.aborted) {
      const isBusy = isStale && !findings.current().isUnreachable
      if (!document.hidden && (isBusy || performance.now() - lastRead > QUIET_MS)) {
        await read()
          .then(compare)
          .catch(() => publish({ isUnreachable: true, differences: {} }))
        lastRead = performance.now()
      }
      await pause(BUSY_MS)
    }
  }

  async function compare(postgres: Postgres): Promise<void> {
    const before = findings.current()
    const receipts = await readReceipts(client, journal.unknown())
    if (!isStale && postgres === before.postgres && receipts.length === 0) return
    isStale = false
    journal.record(receipts)

    const differences = { ...before.differences }
    for (const pattern of [...lists.keys()]) {
      // One panel at a time, so that a click on a long list never waits for all of them.
      await pause(0)
      const list = lists.get(pattern)
      if (!list?.ready) continue
      const found = differencesOf(pattern, list, postgres, journal)
      // The panel and Postgres are read a moment apart, so bad news must be found twice.
      const bad = found.filter(({ kind }) => kind !== 'pending')
      const doubted = new Set(bad.filter(({ key }) => !suspects.get(pattern)?.has(key)))
      suspects.set(pattern, new Set(bad.map(({ key }) => key)))
      isStale ||= doubted.size > 0
      if (doubted.size === 0 || differences[pattern])
        differences[pattern] = found.filter((each) => !doubted.has(each))
    }
    publish({ postgres, differences })
  }

  return {
    findings,
    note(pattern, list) {
      lists.set(pattern, list)
      isStale = true
      if (isStarted) journal.note(pattern, list)
    },
    forgetLost(pattern) {
      const found = findings.current().differences[pattern] ?? []
      journal.forget(found.filter(({ kind }) => kind === 'lost').map(({ key }) => key))
      isStale = true
    },
  }
}

export const comparisonOf: (client: Client) => Comparison = perClient(createComparison)
