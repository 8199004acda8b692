import { setTimeout as sleep } from 'node:timers/promises'

export interface Gate {
  opened: Promise<void>
  open(): void
}

/** A promise with its own switch. */
export function gate(): Gate {
  let open = (): void => {}
  const opened = new Promise<void>((resolve) => {
    open = resolve
  })
  return { opened, open }
}

/** The work's result, or undefined if it takes longer than the limit. The work goes on. */
export async function within<T>(seconds: number, work: Promise<T>): Promise<T | undefined> {
  const timer = new AbortController()
  try {
    return await Promise.race([work, sleep(seconds * 1000, undefined, { signal: timer.signal })])
  } finally {
    timer.abort()
  }
}

/** Whether the condition came true. It is always asked once more after the limit has passed. */
export async function until(seconds: number, condition: () => unknown): Promise<boolean> {
  const deadline = performance.now() + seconds * 1000
  while (true) {
    const isLast = performance.now() >= deadline
    if (await condition()) return true
    if (isLast) return false
    await sleep(150)
  }
}
