/** For each promise that can be judged: the usual cure, and the lab's experiment that shows it. */
export const PROMISES = {
  converges: {
    cure: 'Keep reading from the server, catch up after every break, and show a local write only while it is pending.',
    experiment: 'lost-reply',
  },
  instant: {
    cure: 'Show pending writes on top of the rows from the server.',
    experiment: 'slow-network',
  },
  patient: {
    cure: 'Keep a write until the API accepts or rejects it. After anything else, a 5xx or a 429 included, try again, with no cap on tries.',
    experiment: 'tunnel',
  },
  once: {
    cure: 'Give a write its key when it is made, send that key with every try, and have the server store it in the same transaction.',
    experiment: 'lost-reply',
  },
  ordered: {
    cure: 'Send from one queue, one request at a time, and keep a failed write at its head.',
    experiment: 'tunnel',
  },
  durable: {
    cure: 'Store a write in localStorage or IndexedDB before showing it, remove it only once it is answered, and send what is stored at startup.',
    experiment: 'reload-offline',
  },
  tabs: {
    cure: 'Keep one outbox for all tabs, with a record for each write. Listen for changes to it, and let any tab send it, under a Web Lock.',
    experiment: 'two-tabs',
  },
  'offline start': {
    cure: 'Store the rows from the server on the device, and show those until the server answers.',
    experiment: 'offline-start',
  },
  surgical: {
    cure: 'When the API rejects a write, drop that one from the outbox and from the list, and go on with the rest.',
    experiment: 'rejection',
  },
  rebased: {
    cure: 'Keep pending writes apart from the rows from the server, and apply them on top at each render.',
    experiment: 'two-devices',
  },
} as const

export type PromiseName = keyof typeof PROMISES
export const NAMES = Object.keys(PROMISES) as PromiseName[]

export interface Finding {
  verdict: 'yes' | 'no' | 'untried'
  why: string
  screenshot?: string | undefined
}

export const yes = (why: string): Finding => ({ verdict: 'yes', why })
export const no = (why: string): Finding => ({ verdict: 'no', why })
export const untried = (why: string): Finding => ({ verdict: 'untried', why })

/** One broken scenario breaks the promise, and it holds only if every scenario could be tried. */
export function verdictOf(findings: Finding[]): Finding {
  return (
    findings.find(({ verdict }) => verdict === 'no') ??
    findings.find(({ verdict }) => verdict === 'untried') ??
    yes(findings.map(({ why }) => why).join(' '))
  )
}
