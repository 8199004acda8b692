/** `AbortSignal.any`, for signals that last about as long as each other. Safari 16 lacks it. */
export function eitherSignal(a: AbortSignal, b: AbortSignal = a): AbortSignal {
  const either = new AbortController()
  for (const signal of [a, b]) {
    if (signal.aborted) either.abort(signal.reason)
    signal.addEventListener('abort', () => either.abort(signal.reason), { signal: either.signal })
  }
  return either.signal
}
