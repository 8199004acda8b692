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

export function connectionConfig(databaseUrl: string): pg.ClientConfig {
  // `pg` would let the URL's options replace ours. Here both apply, and the later ones win.
  const [address, ...query] = databaseUrl.split('?')
  const parameters = new URLSearchParams(query.join('?'))
  const options = [...parameters.getAll('options'), ...DISPLAY_SETTINGS.map((pair) => `-c ${pair}`)]
  parameters.delete('options')

  return {
    connectionString: `${address}?${parameters}`,
    options: options.join(' '),
    enableChannelBinding: ['require', 'prefer'].includes(`${parameters.get('channel_binding')}`),
    keepAlive: true,
    connectionTimeoutMillis: 5000,
  }
}

export function isDenied(error: unknown): boolean {
  return error instanceof pg.DatabaseError && error.code === '42501'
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
