/** It ends early if the signal aborts. */
export function sleep(milliseconds: number, signal?: AbortSignal): Promise<unknown> {
  return new Promise((wake) => {
    setTimeout(wake, signal?.aborted ? 0 : milliseconds)
    signal?.addEventListener('abort', wake)
  })
}

export const LATE: unique symbol = Symbol('late')

export function within<T>(milliseconds: number, value: T | Promise<T>): Promise<T | typeof LATE> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(resolve, milliseconds, LATE)
    Promise.resolve(value)
      .then(resolve, reject)
      .finally(() => clearTimeout(timer))
  })
}

/** `AbortSignal.any`, for signals that last about as long as each other. Safari 16 lacks it. */
export function eitherSignal(a: AbortSignal, b: AbortSignal = a): AbortSignal {
  const either = new AbortController()
  for (const signal of [a, b]) {
    if (signal.aborted) either.abort(signal.reason)
    signal.addEventListener('abort', () => either.abort(signal.reason), { signal: either.signal })
  }
  return either.signal
}
