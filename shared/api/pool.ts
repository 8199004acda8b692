import pg from 'pg'

export function createPool(connectionString: string): pg.Pool {
  const pool = new pg.Pool({
    connectionString,
    connectionTimeoutMillis: 5000,
    keepAlive: true,
    // With the default of 10 s, the first write after each pause would wait for a new connection.
    idleTimeoutMillis: 300_000,
    allowExitOnIdle: true,
  })
  // An idle connection that drops is simply replaced; unheard, its error would end the process.
  return pool.on('error', () => {})
}
