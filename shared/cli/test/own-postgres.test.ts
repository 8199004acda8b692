import { once } from 'node:events'
import { chown, writeFile } from 'node:fs/promises'
import { connect, createServer } from 'node:net'
import { join } from 'node:path'
import { createPool, migrate } from '@write-patterns/api'
import { generate } from 'selfsigned'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { postmasterPid } from '../../../e2e/support/database.ts'
import { tempFolder } from '../../../e2e/support/folders.ts'
import { freePort } from '../../../e2e/support/ports.ts'
import { startBackend } from '../backend.ts'
import { Failure } from '../failure.ts'
import { assertFree } from '../ports.ts'
import { throughPgCtl } from '../postgres/launch.ts'
import { findPrograms } from '../postgres/programs.ts'
import { type Postgres, startPostgres } from '../postgres/server.ts'
import { readSettings } from '../settings.ts'

const PASSWORD = 'p@ss/w#rd?%'
let folder: Awaited<ReturnType<typeof tempFolder>>
let port: number
let postgres: Postgres
let count = 0

async function sql(text, database = 'postgres') {
  const pool = createPool(postgres.url.replace(/postgres$/, database))
  return (await pool.query(text).finally(() => pool.end())).rows
}

/** A role that is no superuser, with a database of the same name. */
async function account(rights = 'REPLICATION', owner = undefined) {
  const name = `app${++count}`
  await sql(`CREATE ROLE ${name} LOGIN ${rights} PASSWORD '${PASSWORD}'`)
  await sql(`CREATE DATABASE ${name} OWNER ${owner ?? name}`)
  return {
    name,
    url: `postgres://${name}:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}/${name}`,
  }
}

async function start(DATABASE_URL) {
  const settings = readSettings({ DATABASE_URL, SYNC_PORT: `${await freePort()}` })
  return startBackend(settings, (step) => onTestFinished(async () => void (await step())))
}

async function expectLine(url, cause) {
  const error = await start(url).catch((thrown) => thrown)
  expect(error).toBeInstanceOf(Failure)
  expect(error.message).toMatch(cause)
  expect(error.message).not.toMatch(/\n|w#rd|w%23rd/)
}

const shape = ({ electric }, table = 'todos') =>
  fetch(`${electric.url}/v1/shape?table=${table}&offset=-1`)

beforeAll(async () => {
  folder = await tempFolder()
  port = await freePort()
  // As on Windows.
  postgres = await startPostgres(folder.path, port, throughPgCtl)
})
afterAll(async () => {
  await postgres.stop()
  await assertFree(port, 'POSTGRES_PORT')
  await folder.remove()
})

test('a mistake in the URL gets one line with its cause', async () => {
  const { url, name } = await account()
  await expectLine(url.replace('%40', 'x'), /password authentication failed.*password in/)
  await expectLine(url.replace(/:p%.*@/, '@'), /password in DATABASE_URL/)
  await expectLine(url.replace('%23', '#'), /percent-encoded/)
  await expectLine(`${url}x`, `database "${name}x" does not exist`)
  await expectLine(`${url}?sslmode=prefer`, /does not support SSL.*sslmode=disable/)
  await expectLine(`${url}?sslrootcert=missing.pem`, /missing.pem.*correct that path/)
  await expectLine(`${url}?schema=other`, /no schema but public/)
  await expectLine(`${url}?options=-csearch_path%3Dother`, /search_path/)
})

test("a host's parameters work over TLS, and leave the stand-in's formats alone", async () => {
  const { url } = await account()
  const extensions = [{ name: 'subjectAltName', altNames: [{ type: 2, value: 'localhost' }] }]
  const pems = await generate([{ name: 'commonName', value: 'localhost' }], {
    extensions,
    algorithm: 'sha256',
  })
  const ca = join(folder.path, 'ca.pem')
  await writeFile(ca, pems.cert)
  const programs = await findPrograms()
  await programs.dispose()
  for (const [file, text] of [
    ['server.crt', pems.cert],
    ['server.key', pems.private],
  ]) {
    const path = join(folder.path, 'postgres', file)
    await writeFile(path, text, { mode: 0o600 })
    if (programs.user) await chown(path, programs.user.uid, programs.user.gid)
  }
  await sql('ALTER SYSTEM SET ssl = on')
  await sql('SELECT pg_reload_conf()')
  await expect.poll(() => sql('SHOW ssl')).toEqual([{ ssl: 'on' }])
  const warn = vi.spyOn(process, 'emitWarning')

  await expectLine(`${url}?sslmode=require`, /self-signed certificate.*sslrootcert/)
  await expectLine(`${url}?sslmode=verify-full&sslrootcert=system`, /self-signed certificate/)
  await start(
    `${url.replace('127.0.0.1', 'localhost')}?sslmode=verify-full&sslrootcert=${encodeURIComponent(ca)}`,
  )
  const backend = await start(
    `"${url}?sslmode=no-verify&channel_binding=require&pgbouncer=true&schema=public&options=-c%20TimeZone%3DAsia/Tokyo"`,
  )
  expect((await backend.pool.query('SHOW TimeZone')).rows).toEqual([{ TimeZone: 'Asia/Tokyo' }])
  expect(await (await shape(backend)).text()).toMatch(/"created_at":"[^"]+\+00"/)
  expect(warn).not.toHaveBeenCalled()
})

test('each right that the role lacks gets one line at the start', async () => {
  const { url, name } = await account('', 'postgres')
  await expectLine(url, /permission denied for schema public.*CREATE/)
  const owner = createPool(postgres.url.replace(/postgres$/, name))
  await migrate(owner).finally(() => owner.end())
  await expectLine(url, /permission denied for table/)
  await sql(`GRANT SELECT ON ALL TABLES IN SCHEMA public TO ${name}`, name)
  await expectLine(url, /give the role REPLICATION/)
  await sql(`ALTER ROLE ${name} REPLICATION`)
  await expectLine(url, /permission denied for database.*CREATE/)
  await sql(`GRANT CREATE ON DATABASE ${name} TO ${name}`)
  await expectLine(url, /must be owner of table/)
})

test('a right that is lost later is logged once, and health fails until it is back', async () => {
  const { url, name } = await account()
  const backend = await start(url)
  const health = async () => (await fetch(`${backend.electric.url}/v1/health`)).status
  const log = vi.spyOn(console, 'error').mockImplementation(() => {})
  onTestFinished(() => log.mockRestore())

  await sql('ALTER TABLE todos OWNER TO postgres', name)
  expect([(await shape(backend)).status, (await shape(backend)).status, await health()]).toEqual([
    503, 503, 503,
  ])
  expect(log.mock.calls).toEqual([['Cannot sync: permission denied for table todos.']])
  await sql(`GRANT SELECT ON todos TO ${name}`, name)
  await expect.poll(health).toBe(200)
})

test('behind a pooler, migrations leave no lock, and the stand-in says why it cannot start', async () => {
  const { url, name } = await account()
  // Like a pooler, it drops the request to replicate, and its connections outlive their clients.
  const upstreams = []
  const pooler = createServer(async (client) => {
    const upstream = connect(port, '127.0.0.1').on('error', () => {})
    upstreams.push(upstream)
    upstream.pipe(client.on('error', () => {}))
    client.on('data', (bytes) => {
      const text = bytes
        .toString('latin1')
        .replace('replication\0database', 'application_name\0any')
      if (text === 'X\0\0\0\x04') client.end()
      else upstream.write(text, 'latin1')
    })
  })
  await once(pooler.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    for (const upstream of upstreams) upstream.destroy()
    pooler.close()
  })
  const pooled = url.replace(`:${port}`, `:${pooler.address().port}`)

  const pool = createPool(pooled)
  await Promise.all([migrate(pool), migrate(pool), migrate(pool)]).finally(() => pool.end())
  expect(await sql("SELECT FROM pg_locks WHERE locktype = 'advisory'")).toEqual([])
  expect(await sql('TABLE todos', name)).toHaveLength(3)
  await expectLine(pooled, /connection pooler.*direct address/)
})

test('a Postgres that pg_ctl started is started again when it ends', async () => {
  const pid = await postmasterPid(folder.path)
  process.kill(pid, 'SIGINT')
  await expect.poll(() => postmasterPid(folder.path).catch(() => pid)).not.toBe(pid)
  await expect.poll(() => sql('SELECT').catch(() => [])).toHaveLength(1)
})

test('a server without logical replication gets one line', async () => {
  const { url } = await account()
  await postgres.stop()
  postgres = await startPostgres(folder.path, port, (launch) =>
    throughPgCtl({ ...launch, args: [...launch.args, '-c', 'wal_level=replica'] }),
  )
  await expectLine(url, /set wal_level=logical/)
})
