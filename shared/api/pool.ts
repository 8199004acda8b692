import pg from 'pg'

export function createPool(connectionString: string): pg.Pool {
  const pool = new pg.Pool({ connectionString, connectionTimeoutMillis: 5000, keepAlive: true })
  // An idle connection that drops is simply replaced; unheard, its error would end the process.
  return pool.on('error', () => {})
}
