import { TryAgain } from './errors.ts'

/** Runs `work` when it is this caller's turn, or throws `TryAgain` if that is long in coming. */
export type InTurn = <T>(caller: string, work: () => Promise<T>) => Promise<T>

interface Line {
  running: number
  waiting: Set<() => void>
}

// With a wait for a lock on top, this is as long as a client waits.
const WAIT_MS: number = 5000

/** A request that waits for a row holds a connection, so no caller may run more than `atOnce`. */
export function createTurns(atOnce: number): InTurn {
  const lines = new Map<string, Line>()

  return async (caller, work) => {
    const line = lines.get(caller) ?? { running: 0, waiting: new Set() }
    lines.set(caller, line)
    if (line.running < atOnce) line.running++
    else await waitIn(line)

    try {
      return await work()
    } finally {
      const [next] = line.waiting
      if (next) next()
      else if (--line.running === 0) lines.delete(caller)
    }
  }
}

function waitIn({ waiting }: Line): Promise<void> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => {
      waiting.delete(start)
      reject(new TryAgain(undefined))
    }, WAIT_MS)
    function start(): void {
      clearTimeout(timer)
      waiting.delete(start)
      resolve()
    }
    waiting.add(start)
  })
}
