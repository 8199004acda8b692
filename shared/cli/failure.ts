/** Something that the person can put right. Its message gives the cause, then the cure. */
export class Failure extends Error {}

export function codeOf(error: unknown): unknown {
  return error instanceof Error && 'code' in error ? error.code : undefined
}
