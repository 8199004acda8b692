import { setTimeout as sleep } from 'node:timers/promises'
import pg from 'pg'
import * as z from 'zod'
import { ROLE } from './clients.ts'
import { TURN } from './turn.ts'

const CHECK_EVERY_MS: number = 1000
/** Sync tries again within five seconds, so a failure that is older than this has been overcome. */
const FAILURE_LASTS_MS: number = 10_000

const BLOCKERS: string = `
  SELECT pid FROM pg_stat_activity
  WHERE usename = '${ROLE}' AND xact_start < now() - interval '5 s' AND wait_event_type IS DISTINCT FROM 'Lock' AND pid IN (
    SELECT pid FROM pg_locks WHERE locktype = 'advisory' AND (classid, objid) = (${TURN}, 0) AND granted
    UNION SELECT unnest(pg_blocking_pids(pid)) FROM pg_stat_activity WHERE usename = current_user)`
const blockersSchema = z.array(z.object({ pid: z.number() }))

/** The last time that Postgres refused sync's work. */
export interface Refused {
  error: Error
  at: number
}

/**
 * Reports what keeps sync from using its own Postgres. It has a connection to itself and writes
 * nothing, since sync's connection may be the one that is waiting, and the disk may be full.
 */
export async function watchStalls(
  url: string,
  lastRefused: () => Refused | undefined,
  report: (lines: string[]) => void,
  until: AbortSignal,
): Promise<void> {
  const pool = new pg.Pool({ connectionString: url, connectionTimeoutMillis: 5000 })
  pool.on('error', () => {})

  async function check(): Promise<string[]> {
    const lines = blockersSchema
      .parse((await pool.query(BLOCKERS)).rows)
      .map(
        ({ pid }) =>
          `Sync is waiting for a client's open transaction. Commit it, or undo it with: SELECT pg_terminate_backend(${pid})`,
      )
    const refused = lastRefused()
    if (refused && performance.now() - refused.at < FAILURE_LASTS_MS)
      lines.push(`Sync cannot store its work, so rows may be stale: ${causeOf(refused.error)}.`)
    return lines
  }

  while (!until.aborted) {
    const lines = await check().catch(() => [
      "The replica's Postgres is down, and is being started again. If the disk is full, free some space. The cause is in postgres.log, beside its data.",
    ])
    if (!until.aborted) report(lines)
    await sleep(CHECK_EVERY_MS, undefined, { signal: until }).catch(() => {})
  }
  await pool.end()
}

/** Postgres names a different file each time that it finds the disk full. */
function causeOf(error: Error): string {
  const isFull = error instanceof pg.DatabaseError && error.code === '53100'
  return isFull ? 'the disk is full' : error.message
}
