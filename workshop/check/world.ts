import { setImmediate as nextTurn } from 'node:timers/promises'
import { todoActions } from '@write-patterns/client/todos'
import type { Answer, Exercise, Kit, Submit, Write } from '../kit/kit.ts'

interface Request {
  write: Write
  key: string | undefined
  resolve(answer: Answer): void
  reject(error: Error): void
}

/** A page, a network and a server, in which nothing happens until a check says so. */
export class World {
  /** Sent, and not yet answered or lost. */
  requests: Request[] = []
  shown: Write[] = []
  pauses = 0
  /** Whether a write ever showed while it was not in storage. */
  showedUnstored = false
  readonly applied: Write[] = []
  readonly told: [Write, string][] = []
  readonly stored = new Map<string, Write>()

  readonly #exercise: Exercise
  readonly #receipts = new Map<string, Answer>()
  #syncedUpTo = 0
  #waiting: [txid: number, () => void][] = []
  #submit: Submit

  constructor(exercise: Exercise) {
    this.#exercise = exercise
    this.#submit = exercise(this.#kit())
  }

  async add(title: string): Promise<Write> {
    const made: Write[] = []
    todoActions((writes) => made.push(...writes)).add(title)
    const write = made[0] as Write
    // A write that throws is simply lost, as in a browser. Any other error is the learner's to see.
    Promise.resolve(this.#submit(write)).catch(rethrowUnlessNetwork)
    await settle()
    return write
  }

  isShown({ id }: Write): boolean {
    return this.shown.some((write) => write.id === id)
  }

  /** Ends the oldest open request in one of three ways. */
  async next(fate: 'answered' | 'lost' | 'reply lost'): Promise<void> {
    const request = this.requests.shift()
    const answer = request && fate !== 'lost' ? this.#apply(request) : undefined
    if (answer && fate === 'answered') request?.resolve(answer)
    else request?.reject(new NetworkError('The network failed'))
    await settle()
  }

  async sync(): Promise<void> {
    this.#syncedUpTo = this.applied.length
    for (const [txid, resolve] of this.#waiting) if (txid <= this.#syncedUpTo) resolve()
    await settle()
  }

  async reload(): Promise<void> {
    this.requests = []
    this.shown = []
    this.#waiting = []
    this.#submit = this.#exercise(this.#kit())
    await settle()
  }

  #apply({ write, key }: Request): Answer {
    const isRefused = JSON.stringify(write.value).includes('#reject')
    const first = key === undefined ? undefined : this.#receipts.get(key)
    const answer = first ?? (isRefused ? { error: 'Refused.' } : { txid: this.applied.push(write) })
    if (key !== undefined) this.#receipts.set(key, answer)
    return answer
  }

  #kit(): Kit {
    return {
      send: (write, key) =>
        new Promise((resolve, reject) => this.requests.push({ write, key, resolve, reject })),
      show: (write) => {
        this.showedUnstored ||= !this.stored.has(write.id)
        this.shown.push(write)
      },
      hide: ({ id }) => {
        this.shown = this.shown.filter((write) => write.id !== id)
      },
      untilSynced: (txid) =>
        new Promise((resolve) => {
          if (typeof txid !== 'number') return
          if (txid <= this.#syncedUpTo) resolve()
          else this.#waiting.push([txid, resolve])
        }),
      pause: async () => {
        this.pauses++
        await nextTurn()
      },
      storage: {
        save: (write) => void this.stored.set(write.id, structuredClone(write)),
        remove: ({ id }) => void this.stored.delete(id),
        load: () => structuredClone([...this.stored.values()]),
      },
      tell: (write, error) => void this.told.push([write, error]),
    }
  }
}

class NetworkError extends Error {}

function rethrowUnlessNetwork(error: unknown): void {
  if (!(error instanceof NetworkError)) throw error
}

/** Lets the exercise run until it is waiting for the world again. */
async function settle(): Promise<void> {
  for (let turn = 0; turn < 5; turn++) await nextTurn()
}
