import { v4 as uuid } from 'uuid'
import { Unreadable } from '../install/install.ts'
import type { Event, Opening, Request } from '../tabs/protocol.ts'
import { type Engine, startEngine } from './engine.ts'
import { openPGlite } from './open.ts'

const session: string = uuid()
let isServing: boolean = false

function fail(error: unknown): void {
  const message = error instanceof Error ? error.message : 'Its storage failed.'
  const isFinal = isServing || error instanceof Unreadable
  postMessage({ type: 'failed', message, isFinal } satisfies Event)
  close()
}

function serve(engine: Engine, otherTabs: BroadcastChannel, params?: string): void {
  const opened: Event = { type: 'opened', session, params }
  let last = Promise.resolve()
  isServing = true

  function tellAll(event: Event): void {
    postMessage(event)
    otherTabs.postMessage(event)
  }

  function answer(request: Request, reply: (event: Event) => void): void {
    // Run now, this call could overtake earlier ones that its tab sent to the last worker.
    if (request.session !== session) return void reply(opened)

    last = last.then(async () => {
      const events = await engine(request, tellAll)
      for (const event of events) (event.type === 'reply' ? reply : tellAll)(event)
    })
    last.catch(fail)
  }

  self.onmessage = ({ data }) => answer(data, (event) => postMessage(event))
  otherTabs.onmessage = ({ data }) => answer(data, (event) => otherTabs.postMessage(event))
  tellAll(opened)
}

// Some of PGlite's failures surface only here, while its own promise waits for ever.
addEventListener('unhandledrejection', (event) => {
  event.preventDefault()
  fail(event.reason)
})

function open({ name, channel, blueprint }: Opening): void {
  // The last leader's worker can outlive its page for a moment, and may still be writing.
  navigator.locks
    .request(`${name}:files`, async () => {
      serve(
        await startEngine(await openPGlite(name), blueprint),
        new BroadcastChannel(channel),
        blueprint.params,
      )
      await new Promise(() => {})
    })
    .catch(fail)
}

// Calls that come before the database has opened are made again.
self.onmessage = ({ data }) => 'blueprint' in data && open(data)
postMessage({ type: 'started' } satisfies Event)
