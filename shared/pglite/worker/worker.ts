import { v4 as uuid } from 'uuid'
import { Unreadable } from '../install/install.ts'
import type { Call, Event, Opening } from '../tabs/protocol.ts'
import { startEngine } from './engine.ts'
import { openPGlite } from './storage.ts'

let isServing: boolean = false

function fail(error: unknown): void {
  const message = error instanceof Error ? error.message : 'Its storage failed.'
  const isFinal = isServing || error instanceof Unreadable
  postMessage({ type: 'failed', message, isFinal } satisfies Event)
  close()
}

async function serve({ name, channel, blueprint }: Opening): Promise<void> {
  const otherTabs = new BroadcastChannel(channel)
  const opened = { type: 'opened', session: uuid(), params: blueprint.params } as const
  function tellAll(event: Event): void {
    postMessage(event)
    otherTabs.postMessage(event)
  }
  const engine = await startEngine(await openPGlite(name), blueprint, tellAll)
  isServing = true

  for (const port of [self, otherTabs]) {
    const reply = (event: Event): void => port.postMessage(event)
    port.onmessage = ({ data: call }: MessageEvent<Call>) => {
      // Run now, this call could overtake earlier ones that its tab sent to the last worker.
      if (call.session !== opened.session) return reply(opened)
      engine(call).then((output) => reply({ type: 'reply', id: call.id, output }), fail)
    }
  }
  tellAll(opened)
  // The lock is held for as long as this worker lives.
  await new Promise(() => {})
}

// Some of PGlite's failures surface only here, while its own promise waits for ever.
addEventListener('unhandledrejection', (event) => {
  event.preventDefault()
  fail(event.reason)
})

// Calls that come before the database has opened are made again.
self.onmessage = ({ data }) => {
  // The last leader's worker can outlive its page for a moment, and may still be writing.
  if ('blueprint' in data)
    navigator.locks.request(`${data.name}:files`, () => serve(data)).catch(fail)
}
postMessage({ type: 'started' } satisfies Event)
