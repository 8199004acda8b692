import type { Handles } from '@write-patterns/client/writes/handles'
import { transactionSchema } from '@write-patterns/model/stored'
import * as z from 'zod'
import type { Live } from '../live/live.ts'
import type { Host } from '../sync/host.ts'

const ANSWERS: string = `
  SELECT answer || '{"writes": []}' AS answer, EXISTS (
    SELECT FROM stored.changes WHERE transaction_id = id AND status <> 'rejected') AS waits
  FROM stored.receipts WHERE id = ANY ($1) AND answer IS NOT NULL`
const answersSchema = z.array(z.object({ answer: transactionSchema, waits: z.boolean() }))

/** From now on, tells this tab's handles of the answers that the leading tab stores. */
export function tellHandles(db: Host, live: Live, { waiting, tell }: Handles): true {
  async function ask(): Promise<void> {
    const answers = answersSchema.parse(await db.query(ANSWERS, [[...waiting.keys()]]))
    await live.caughtUp()
    for (const { answer, waits } of answers) tell(answer, !waits)
  }
  db.listen('rows', () => waiting.size > 0 && ask().catch(() => {}))
  return true
}
