import { format } from 'node:util'
import type { Answer, Kit, Submit, Write } from '../kit/kit.ts'
import { Page } from './page.ts'
import type { Program } from './program.ts'
import { Server } from './server.ts'
import { Story } from './story.ts'

/** What set the answer running. The same act is a different mistake after each. */
export type Cause = 'write' | 'answer' | 'rejection' | 'failure' | 'sync' | 'timer' | 'load'

/** All that is known about one of the person's writes. */
export interface Made {
  write: Write
  /** As in `the tick of "Buy milk"`. */
  name: string
  /** What the server decided, whether or not the page has heard. */
  outcome?: Answer
  isHeard?: boolean
  wasShown?: boolean
  wasStored?: boolean
  told: unknown[]
  /** Since the last page load. */
  tries: Try[]
}

export interface Try {
  made: Made
  key: string | undefined
  time: number
  moment: number
  hasFailed?: boolean
  resolve(answer: Answer): void
  reject(error: Error): void
}

export class NetworkError extends Error {}

/** A page that runs the answer, with a kit that records. Nothing happens until a history says so. */
export class World {
  readonly story = new Story()
  readonly server = new Server()
  readonly made: Made[] = []
  readonly stored = new Set<Made>()
  shown = new Set<Made>()
  /** Sent, and neither answered nor lost. */
  open: Try[] = []
  /** Each call of `untilSynced` since the last page load. */
  waits: { txid: unknown; resolve(): void }[] = []
  syncedUpTo = 0
  pauses = 0
  loads = 0
  cause: Cause = 'load'
  /** Set if the kit was given something that is none of the person's writes. */
  misuse: string | undefined
  page: Page = this.#newPage(0)
  submit: Submit = async () => {}
  #moment = 0

  /** Does one thing to the page, and lets the answer react. */
  happen(cause: Cause, act: () => void): void {
    this.cause = cause
    this.#moment++
    act()
    this.page.settle()
  }

  load(program: Program): void {
    if (this.loads++ > 0) this.page = this.#newPage(this.page.clock.now + 1000)
    this.shown = new Set()
    this.open = []
    this.waits = []
    for (const made of this.made) made.tries = []
    this.happen('load', () => {
      this.submit = this.page.load(program)(this.#kit())
      if (typeof this.submit !== 'function') throw new TypeError('`start` must return `submit`.')
    })
  }

  hasSynced(txid: unknown): boolean {
    return txid === null || (typeof txid === 'number' && txid <= this.syncedUpTo)
  }

  #newPage(now: number): Page {
    return new Page(now, (...values) => this.story.reaction('logs', `"${format(...values)}"`))
  }

  /** Notes a call of the kit, and finds the write that it is about. */
  #note(verb: string, write: Write | undefined): Made {
    const made = this.made.find((made) => made.write.id === write?.id)
    if (!made) {
      this.misuse = `Your code ${verb} ${format(write)}, which is not one of the person's writes. Give the kit the write itself, with its id unchanged.`
      throw new TypeError(this.misuse)
    }
    this.story.reaction(verb, made.name)
    return made
  }

  #kit(): Kit {
    const { page } = this
    return {
      send: (write, key) => {
        const made = this.#note('sends', write)
        return new page.Promise((resolve, reject) => {
          const when = { time: page.clock.now, moment: this.#moment }
          // As in a header, where any key becomes text.
          const text = key === undefined ? undefined : String(key)
          const attempt = { made, key: text, ...when, resolve, reject }
          made.tries.push(attempt)
          this.open.push(attempt)
        })
      },
      show: (write) => {
        const made = this.#note('shows', write)
        made.wasShown = true
        this.shown.add(made)
      },
      hide: (write) => void this.shown.delete(this.#note('hides', write)),
      untilSynced: (txid) =>
        new page.Promise((resolve) => {
          this.story.reaction('calls', `untilSynced(${format(txid)})`)
          this.waits.push({ txid, resolve })
          if (this.hasSynced(txid)) resolve()
        }),
      pause: () =>
        new page.Promise((resolve) => {
          this.story.reaction('calls', 'pause()')
          this.pauses++
          page.clock.setTimeout(() => resolve(), 1000)
        }),
      storage: {
        save: (write) => {
          const made = this.#note('stores', write)
          made.wasStored = true
          // As in the panel, saving again makes it the newest.
          this.stored.delete(made)
          this.stored.add(made)
        },
        remove: (write) => void this.stored.delete(this.#note('stops storing', write)),
        load: () => [...this.stored].map(({ write }) => structuredClone(write)),
      },
      tell: (write, error) => void this.#note('tells the person about', write).told.push(error),
    }
  }
}
