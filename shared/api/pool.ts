import pg from 'pg'

/** Turns a URL as a host or an env file gives it into one that `pg` reads without complaint. */
export function tidyDatabaseUrl(given: string): string {
  const url = given
    .trim()
    .replace(/^(['"])(.*)\1$/, '$2')
    // `pg` would look for a file of this name. Without it, Node's own authorities are trusted.
    .replace(/(?<=[?&])sslrootcert=system(&|$)/, '')
  if (url.includes('uselibpqcompat=true')) return url
  // `pg` checks the certificate in these modes too, and warns of that at length.
  return url.replace(/(?<=[?&]sslmode=)(prefer|require|verify-ca)\b/, 'verify-full')
}

export function createPool(connectionString: string): pg.Pool {
  // Given nothing, `pg` would try whatever server is on this machine's port 5432.
  if (!connectionString.trim() && !process.env.PGHOST && !process.env.PGDATABASE) {
    throw new Error(
      'The database URL is empty: set DATABASE_URL. If it is in .env, save that file as UTF-8 with no byte-order mark and no line of spaces, or read it with readEnv() from env.ts.',
    )
  }
  const pool = new pg.Pool({
    connectionString: tidyDatabaseUrl(connectionString),
    enableChannelBinding: /[?&]channel_binding=(require|prefer)/.test(connectionString),
    connectionTimeoutMillis: 5000,
    keepAlive: true,
    // With the default of 10 s, the first write after each pause would wait for a new connection.
    idleTimeoutMillis: 300_000,
    allowExitOnIdle: true,
  })
  // A library may borrow a connection without listening for its errors. Its query still fails.
  pool.on('connect', (client) => client.on('error', () => {}))
  // An idle connection that drops is simply replaced; unheard, its error would end the process.
  return pool.on('error', () => {})
}
