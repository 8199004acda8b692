import { type Context, createContext, Script } from 'node:vm'
import { type Clock, createClock } from '@sinonjs/fake-timers'
import type { Exercise } from '../kit/kit.ts'
import type { Program } from './program.ts'

const NOTHING: Script = new Script('')
const PREPARE: Script = new Script(`
  globalThis.window = globalThis.self = globalThis
  globalThis.queueMicrotask = (job) => void Promise.resolve().then(job)
  // Seeded, so that an answer with jitter gets the same story every time.
  let seed = 20240229
  Math.random = () => (seed = (seed * 48271) % 2147483647) / 2147483647
  Promise
`)

/** One page load. It has its own clock and microtasks, and runs only when it is told to. */
export class Page {
  readonly clock: Clock
  /** A promise that is made with any other constructor would not follow `settle`. */
  readonly Promise: PromiseConstructor
  readonly #context: Context

  constructor(now: number, log: (...values: unknown[]) => void) {
    this.clock = createClock(now)
    const { setTimeout, clearTimeout, setInterval, clearInterval, performance } = this.clock
    const timers = { setTimeout, clearTimeout, setInterval, clearInterval }
    const time = { ...timers, performance, Date: this.clock.Date }
    const tools = { crypto, structuredClone, AbortController, EventTarget, Event, TextEncoder, URL }
    const browser = {
      console: { log, info: log, warn: log, error: log, debug: log },
      // As when the server is down: requests fail, and the browser announces nothing.
      navigator: { onLine: true },
      addEventListener(): void {},
      removeEventListener(): void {},
    }
    this.#context = createContext(
      { ...time, ...tools, ...browser },
      { microtaskMode: 'afterEvaluate' },
    )
    this.Promise = PREPARE.runInContext(this.#context)
  }

  load({ script }: Program): Exercise {
    script.runInContext(this.#context, { displayErrors: false })
    const exercise = this.#context.answer?.default
    if (typeof exercise === 'function') return exercise
    throw new TypeError('The file must keep its `export default function start`.')
  }

  /** Lets the answer run until it is waiting for the world again. */
  settle(): void {
    NOTHING.runInContext(this.#context)
  }
}
