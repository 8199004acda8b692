import { createPool } from './postgres.ts'
import { describeTable, parseTableName, publish } from './table.ts'

/** Does now what each table's first shape would, so that a missing right shows at the start. */
export async function prepareTables(databaseUrl: string, names: string[]): Promise<void> {
  const pool = createPool(databaseUrl, 1)
  try {
    for (const name of names) {
      const table = await describeTable(pool, parseTableName(name))
      if (!table) throw new Error(`there is no table ${name} in the schema public`)
      await publish(pool, table)
      await pool.query(`SELECT FROM ${table.sqlName} LIMIT 0`)
    }
  } finally {
    await pool.end()
  }
}
