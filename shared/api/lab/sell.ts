import { idSchema } from '@write-patterns/model/fields'
import { Rejected } from '@write-patterns/once'
import type { Database } from '@write-patterns/writer'
import * as z from 'zod'

export const saleSchema = z.object({ id: idSchema })

/** Takes one from what Postgres holds now, whatever the till last saw. */
export async function sell(
  db: Database,
  room: string,
  { id }: z.infer<typeof saleSchema>,
): Promise<{ remaining: number }> {
  const { rows } = await db.query<{ remaining: number }>(
    `UPDATE mugs SET remaining = remaining - 1
     WHERE id = $1 AND room = $2 AND remaining > 0 RETURNING remaining`,
    [id, room],
  )
  if (rows[0]) return rows[0]

  const item = await db.query('SELECT FROM mugs WHERE id = $1 AND room = $2', [id, room])
  if (item.rowCount === 0) throw new Rejected('not_found', 'There is no such item.')
  throw new Rejected('refused', 'Sold out.')
}
