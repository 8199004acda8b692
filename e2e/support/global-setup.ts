import { readFile } from 'node:fs/promises'
import { createPool } from '@write-patterns/api'
import { startExpenses } from '../expenses/server.ts'
import { buildPage } from './app/server.ts'
import { copyEmptyCluster } from './database.ts'
import { tempFolder } from './folders.ts'
import { freePorts, launch } from './launcher.ts'
import prepare from './prepare.ts'

/** Starts the production build on free ports, over an external backend if the run asks for one. */
export default async function setup() {
  const { DATABASE_URL, ELECTRIC_URL, ELECTRIC_SECRET, ELECTRIC_SOURCE_ID, AUTH_SECRET } =
    process.env
  const external = process.env.TEST_EXTERNAL && {
    DATABASE_URL,
    ELECTRIC_URL,
    ELECTRIC_SECRET,
    ELECTRIC_SOURCE_ID,
    AUTH_SECRET,
  }
  const undoPreparing = await prepare()
  const folder = await tempFolder()
  copyEmptyCluster(folder.path)
  const ports = await freePorts()
  const stack = await launch(['start'], {
    ...ports,
    DATA_DIR: folder.path,
    ELECTRIC_ENABLE_INTEGRATION_TESTING: 'true',
    ...external,
  })

  const electric = {
    url: external?.ELECTRIC_URL ?? `http://127.0.0.1:${ports.SYNC_PORT}`,
    secret: external?.ELECTRIC_SECRET,
    sourceId: external?.ELECTRIC_SOURCE_ID,
  }
  const resetUrl = new URL('/v1/shape', electric.url)
  if (electric.secret) resetUrl.searchParams.set('secret', electric.secret)
  if (electric.sourceId) resetUrl.searchParams.set('source_id', electric.sourceId)
  process.env.TEST_APP_URL = stack.url
  process.env.TEST_DATABASE_URL = stack.databaseUrl ?? DATABASE_URL
  process.env.TEST_RESET_URL = resetUrl.href

  const pool = createPool(process.env.TEST_DATABASE_URL)
  await pool.query(await readFile(new URL('./judge.sql', import.meta.url), 'utf8'))
  const [expenses, notesPage, shopPage, tillsPage] = await Promise.all([
    startExpenses(pool, electric),
    buildPage('notes'),
    buildPage('shop'),
    buildPage('tills'),
  ])
  process.env.TEST_EXPENSES_URL = expenses.url
  process.env.TEST_NOTES_PAGE = notesPage.path
  process.env.TEST_SHOP_PAGE = shopPage.path
  process.env.TEST_TILLS_PAGE = tillsPage.path
  process.env.TEST_ELECTRIC = JSON.stringify(electric)

  return async () => {
    await expenses.stop()
    await notesPage.remove()
    await shopPage.remove()
    await tillsPage.remove()
    await pool.query(`
      DROP FUNCTION test_record CASCADE;
      DROP TABLE test_history;
      ALTER TABLE todos DROP CONSTRAINT test_no_forbidden;
      DELETE FROM todos WHERE room ~ '^test-[0-9a-f]{8}$'`)
    await pool.end()
    await stack.stop()
    await folder.remove()
    await undoPreparing()
  }
}
