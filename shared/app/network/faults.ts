import { proxy, subscribe } from 'valtio/vanilla'
import * as z from 'zod'
import { address } from '../address.ts'

const faultsSchema = z.object({
  offline: z.boolean().default(false),
  latency: z.literal([0, 300, 2000]).default(0),
  loseRequests: z.boolean().default(false),
  loseReplies: z.boolean().default(false),
  stall: z.boolean().default(false),
  down: z.boolean().default(false),
})

export type Faults = z.infer<typeof faultsSchema>
export type Switch = Exclude<keyof Faults, 'latency'>

export const NO_FAULTS: Faults = faultsSchema.parse({})

export const SWITCHES: Record<Switch, { label: string; effect: string }> = {
  offline: { label: 'Offline', effect: 'nothing gets in or out' },
  loseRequests: { label: 'Lose requests', effect: 'writes never reach the server' },
  loseReplies: { label: 'Lose replies', effect: 'writes arrive, but their replies do not' },
  stall: { label: 'Stall sync', effect: 'the sync stream is held back' },
  down: { label: 'Server down', effect: 'every request gets a 503' },
}

const KEY: string = `write-patterns-network.${address.device ?? 'first'}`

/** An experiment's page has no controls. Its steps must neither heed nor change those of the lab. */
const isStored: boolean = !address.experiment || !!address.device

function load(): Faults {
  if (!isStored) return { ...NO_FAULTS }
  try {
    return faultsSchema.parse(JSON.parse(localStorage.getItem(KEY) ?? '{}'))
  } catch {
    return { ...NO_FAULTS }
  }
}

/** This device's network. Its tabs share it, and it survives a reload. */
export const faults: Faults = proxy(load())

export function setFaults(changes: Partial<Faults>): void {
  Object.assign(faults, changes)
  try {
    if (isStored) localStorage.setItem(KEY, JSON.stringify(faults))
  } catch {
    // Without storage the controls still work, until the next reload.
  }
}

addEventListener('storage', ({ key }) => isStored && key === KEY && Object.assign(faults, load()))

// A real outage is announced by the browser, and the patterns listen for that.
let wasOffline: boolean = faults.offline
subscribe(faults, () => {
  if (faults.offline !== wasOffline) dispatchEvent(new Event(faults.offline ? 'offline' : 'online'))
  wasOffline = faults.offline
})
