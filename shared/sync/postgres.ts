import pg from 'pg'

/** A row in Postgres's own text, which is what the protocol carries. */
export type TextRow = Record<string, string | null>

export const PUBLICATION: string = 'write_patterns_sync'

export const AS_TEXT: pg.CustomTypesConfig = { getTypeParser: () => (text: string) => text }

const DISPLAY_SETTINGS: string[] = [
  'bytea_output=hex',
  'DateStyle=ISO,DMY',
  'TimeZone=UTC',
  'extra_float_digits=1',
  'IntervalStyle=iso_8601',
]

export function connectionConfig(connectionString: string): pg.ClientConfig {
  const options = DISPLAY_SETTINGS.map((setting) => `-c ${setting}`).join(' ')
  return { connectionString, options, keepAlive: true, connectionTimeoutMillis: 5000 }
}

export function createPool(connectionString: string, max: number): pg.Pool {
  const ignore = (): void => {}
  // A lost connection also fails its query, and that is where it is handled.
  return new pg.Pool({ ...connectionConfig(connectionString), max })
    .on('error', ignore)
    .on('connect', (client) => client.on('error', ignore))
}

export async function inTransaction<T>(
  pool: pg.Pool,
  mode: string,
  work: (db: pg.ClientBase) => Promise<T>,
): Promise<T> {
  const db = await pool.connect()
  try {
    await db.query(`BEGIN ${mode}`)
    const result = await work(db)
    await db.query('COMMIT')
    db.release()
    return result
  } catch (error) {
    db.release(true)
    throw error
  }
}

export interface Snapshot {
  xmin: string
  xmax: string
  xip_list: string[]
}

/** Whether a snapshot holds a transaction. The stream's ids are 32 bits wide, and wrap around. */
export function isVisible(xid: number, { xmax, xip_list }: Snapshot): boolean {
  const distance = (id: string): bigint => BigInt.asIntN(32, BigInt(xid) - BigInt(id))
  return distance(xmax) < 0n && xip_list.every((id) => distance(id) !== 0n)
}
