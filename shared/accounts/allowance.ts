import { MemoryStore, type Options } from 'express-rate-limit'
import pLimit, { type LimitFunction } from 'p-limit'

/** How often something may happen to one email address. */
export interface Allowance {
  /** Gives a 429 in place of `ask`'s reply once the allowance is used up. */
  spend(email: string, ask: () => Promise<Response>): Promise<Response>
  restore(email: string): Promise<void>
}

const WINDOW_MS: number = 5 * 60_000

export function tooMany(what: string, seconds: number): { code: string; message: string } {
  const message = `Too many ${what}. Try again in ${Math.ceil(seconds / 60)} min.`
  return { code: 'rate_limited', message }
}

/**
 * Counts only replies with this `status`. One address's requests take turns: counted before their
 * replies, thirty right passwords would look wrong, and counted after, any number of guesses could race.
 */
export function createAllowance(what: string, limit: number, status: number): Allowance {
  const counts = new MemoryStore()
  counts.init({ windowMs: WINDOW_MS } as Options)
  const lines = new Map<string, { inTurn: LimitFunction; length: number }>()

  async function spendNow(email: string, ask: () => Promise<Response>): Promise<Response> {
    const { totalHits = 0, resetTime = 0 } = (await counts.get(email)) ?? {}
    const seconds = Math.ceil((Number(resetTime) - Date.now()) / 1000)
    if (totalHits >= limit && seconds > 0) {
      const headers = { 'Retry-After': `${seconds}` }
      return Response.json(tooMany(what, seconds), { status: 429, headers })
    }
    const reply = await ask()
    if (reply.status === status) await counts.increment(email)
    return reply
  }

  return {
    async spend(email, ask): Promise<Response> {
      const line = lines.get(email) ?? { inTurn: pLimit(1), length: 0 }
      lines.set(email, line)
      line.length++
      try {
        return await line.inTurn(spendNow, email, ask)
      } finally {
        if (--line.length === 0) lines.delete(email)
      }
    },
    restore: (email) => counts.resetKey(email),
  }
}
