import type pg from 'pg'
import * as z from 'zod'
import { ROLE } from './clients.ts'

const VIEWS: string = `
  SELECT oid::regclass::text AS name FROM pg_class
  WHERE relkind = 'v' AND relnamespace = 'public'::regnamespace ORDER BY random()`
const viewsSchema = z.array(z.object({ name: z.string() }))

const LINGERING: string = `
  SELECT pid FROM pg_stat_activity a JOIN pg_locks l USING (pid)
  WHERE usename = '${ROLE}' AND locktype = 'relation' AND state_change < now() - interval '1 s'
    AND wait_event_type IS DISTINCT FROM 'Lock' AND relation::regclass::text = ANY ($1) LIMIT 1`
const lingeringSchema = z.array(z.object({ pid: z.number() }))

/**
 * Waits for the clients that are using the views, and keeps others out until this transaction ends.
 * A busy app never leaves a gap, so this queues with it.
 */
export async function lockViews(client: pg.Client): Promise<void> {
  const views = viewsSchema.parse((await client.query(VIEWS)).rows).map(({ name }) => name)
  if (views.length === 0) return
  // Queueing behind a transaction that is going nowhere would hold up every reader for nothing.
  const [lingering] = lingeringSchema.parse((await client.query(LINGERING, [views])).rows)
  if (lingering) throw new Error(`a client's transaction is open (process ${lingering.pid})`)

  // Once it holds one view, a client may be waiting for that while holding the next. So it gives up
  // before Postgres would end the client for a deadlock, and the next try takes another order.
  await client.query(`
    SET LOCAL lock_timeout = '3s'; LOCK ${views[0]};
    SET LOCAL lock_timeout = '${Math.ceil(800 / views.length)}ms'; LOCK ${views.join()}`)
}
