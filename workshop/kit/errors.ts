/** Errors that `kit.send` threw. As in the check, an uncaught one is judged by what becomes of its write. */
export const failedTries: WeakSet<object> = new WeakSet()

/** Tells of what the learner's file throws where no caller can catch it, as in a timer. */
export function watchErrors(path: string, report: (error: unknown) => void): void {
  // Without its ending, which a build changes.
  const name = path.replace(/^.*\/|\.ts$/g, '')
  function hear(error: unknown): void {
    if (String(Object(error).stack).includes(name)) report(error)
  }
  addEventListener('error', ({ error }) => hear(error))
  addEventListener('unhandledrejection', ({ reason }) => hear(reason))
}
