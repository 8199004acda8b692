/** The check cannot be run, so there are no verdicts. The message gives the cause, then the cure. */
export class Unusable extends Error {}

export function messageOf(error: unknown): string {
  const text = error instanceof Error ? error.message : String(error)
  const cause = error instanceof Error && error.cause ? ` (${messageOf(error.cause)})` : ''
  return text.trim() + cause
}
