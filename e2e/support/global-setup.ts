import { readFile } from 'node:fs/promises'
import { createPool } from '@write-patterns/api'
import { tempFolder } from './folders.ts'
import { freePorts, launch } from './launcher.ts'

/** Starts the production build on free ports, over an external backend if the run asks for one. */
export default async function setup() {
  const { DATABASE_URL, ELECTRIC_URL, ELECTRIC_SECRET, ELECTRIC_SOURCE_ID } = process.env
  const external = process.env.TEST_EXTERNAL && {
    DATABASE_URL,
    ELECTRIC_URL,
    ELECTRIC_SECRET,
    ELECTRIC_SOURCE_ID,
  }
  const folder = await tempFolder()
  const ports = await freePorts()
  const stack = await launch(['start'], {
    ...ports,
    DATA_DIR: folder.path,
    ELECTRIC_ENABLE_INTEGRATION_TESTING: 'true',
    ...external,
  })

  const resetUrl = new URL(
    '/v1/shape',
    external?.ELECTRIC_URL ?? `http://127.0.0.1:${ports.SYNC_PORT}`,
  )
  if (external?.ELECTRIC_SECRET) resetUrl.searchParams.set('secret', ELECTRIC_SECRET)
  if (external?.ELECTRIC_SOURCE_ID) resetUrl.searchParams.set('source_id', ELECTRIC_SOURCE_ID)
  process.env.TEST_APP_URL = stack.url
  process.env.TEST_DATABASE_URL = stack.databaseUrl ?? DATABASE_URL
  process.env.TEST_RESET_URL = resetUrl.href

  const pool = createPool(process.env.TEST_DATABASE_URL)
  await pool.query(await readFile(new URL('./judge.sql', import.meta.url), 'utf8'))

  return async () => {
    await pool.query(`
      DROP FUNCTION test_record CASCADE;
      DROP TABLE test_history;
      ALTER TABLE todos DROP CONSTRAINT test_no_forbidden;
      DELETE FROM todos WHERE room ~ '^test-[0-9a-f]{8}$'`)
    await pool.end()
    await stack.stop()
    await folder.remove()
  }
}
