/** Longer than `kit.pause`, so a write that is quiet for this long has been given up. */
const GIVEN_UP_MS: number = 5000

type Attempt = <T>(writeId: string, send: () => Promise<T>) => Promise<T>

/**
 * Loses a write's retries while a newer write is trying too, so that the newer always overtakes.
 * A real network does so only sometimes. Code that sends one write at a time never meets this.
 */
export function createBadLuck(): Attempt {
  /** Until when each unanswered write counts as trying, in the order of their first tries. */
  const trying = new Map<string, number>()

  function isOvertaken(writeId: string): boolean {
    const place = [...trying.keys()].indexOf(writeId)
    const newer = [...trying.values()].slice(place + 1)
    return newer.some((until) => until > Date.now())
  }

  return async (writeId, send) => {
    trying.set(writeId, Number.POSITIVE_INFINITY)
    try {
      if (isOvertaken(writeId)) throw new TypeError('Failed to fetch')
      const answer = await send()
      trying.delete(writeId)
      return answer
    } catch (error) {
      trying.set(writeId, Date.now() + GIVEN_UP_MS)
      throw error
    }
  }
}
