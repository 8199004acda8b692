import { join } from 'node:path'
import { createPool } from '@write-patterns/api'
import { afterEach, beforeEach, expect, test } from 'vitest'
import { copyEmptyCluster, postmasterPid } from '../../../e2e/support/database.ts'
import { tempFolder } from '../../../e2e/support/folders.ts'
import { freePorts, launch, runCommand } from '../../../e2e/support/launcher.ts'
import { readBackendSettings } from '../bare-backend.ts'
import { assertFree } from '../ports.ts'

let env: Record<string, string>
let cleanUps: (() => unknown)[]

beforeEach(async () => {
  const folder = await tempFolder()
  env = { ...(await freePorts()), DATA_DIR: join(folder.path, 'data') }
  cleanUps = [folder.remove]
})
afterEach(async () => {
  for (const cleanUp of cleanUps) await cleanUp()
})

async function start(more = {}) {
  const { child, text, ended } = runCommand(['backend'], { ...env, ...more })
  const stop = () => {
    child.kill('SIGINT')
    return ended
  }
  cleanUps.unshift(stop)
  await expect.poll(() => text.stdout + text.stderr).toContain('Ctrl-C')
  const printed = (name) => new RegExp(`^${name}=(\\S+)$`, 'm').exec(text.stdout)[1]
  return { stop, DATABASE_URL: printed('DATABASE_URL'), ELECTRIC_URL: printed('ELECTRIC_URL') }
}

async function rows(url, sql) {
  const pool = createPool(url)
  return (await pool.query(sql).finally(() => pool.end())).rows
}
const TABLES = "SELECT tablename FROM pg_tables WHERE schemaname = 'public'"

test('the backend starts empty, syncs any table, stops whole, and keeps its data until reset', async () => {
  const { stop, ...urls } = await start()
  expect(await rows(urls.DATABASE_URL, TABLES)).toEqual([])
  await rows(
    urls.DATABASE_URL,
    "CREATE TABLE notes (id text PRIMARY KEY); INSERT INTO notes VALUES ('Kept')",
  )
  const shape = await fetch(`${urls.ELECTRIC_URL}/v1/shape?table=notes&offset=-1`)
  expect(await shape.text()).toContain('Kept')

  const pid = await postmasterPid(join(env.DATA_DIR, 'backend'))
  expect((await runCommand(['reset', 'backend'], env).ended).stderr).toContain('already running')
  expect((await stop()).code).toBe(0)
  expect(() => process.kill(pid, 0)).toThrow()
  for (const name of ['SYNC_PORT', 'POSTGRES_PORT']) await assertFree(Number(env[name]), name)

  const second = await start(urls)
  expect(await rows(urls.DATABASE_URL, 'TABLE notes')).toEqual([{ id: 'Kept' }])
  await second.stop()
  expect((await runCommand(['reset', 'backend'], { ...env, ...urls }).ended).code).toBe(0)
  expect(await rows((await start()).DATABASE_URL, TABLES)).toEqual([])
})

test('it runs beside a lab on the same DATA_DIR, and resetting the lab leaves it alone', async () => {
  for (const folder of ['.', 'backend']) copyEmptyCluster(join(env.DATA_DIR, folder))
  const lab = await launch(['start'], { ...env, ...(await freePorts()) })
  cleanUps.unshift(lab.stop)
  const { DATABASE_URL } = await start()
  expect(await rows(lab.databaseUrl, 'TABLE todos')).toHaveLength(3)

  await lab.stop()
  expect((await runCommand(['reset'], env).ended).code).toBe(0)
  expect(await rows(DATABASE_URL, TABLES)).toEqual([])
})

test("its default ports are not the lab's", () => {
  expect(readBackendSettings({ SYNC_PORT: '' })).toMatchObject({
    POSTGRES_PORT: 5323,
    SYNC_PORT: 5324,
  })
})
