import { readFile } from 'node:fs/promises'
import { startTestPostgres } from '../../../e2e/support/database.ts'

/** A real Postgres with the one table that the writer needs, and those that `sql` makes. */
export async function startDatabase(sql: string) {
  const db = await startTestPostgres()
  for (const name of ['0001_receipts', '0006_receipt-digests']) {
    const file = new URL(`../../api/migrations/${name}.sql`, import.meta.url)
    await db.pool.query(await readFile(file, 'utf8'))
  }
  await db.pool.query(sql)
  return db
}

/** A pool that tells `onQuery` of each statement, before it runs. */
export function watchedPool(pool, onQuery) {
  return {
    async connect() {
      const client = await pool.connect()
      const query = (...args) => Promise.resolve(onQuery(...args)).then(() => client.query(...args))
      const bound = (name) => client[name].bind(client)
      return { query, on: bound('on'), off: bound('off'), release: bound('release') }
    },
  }
}
