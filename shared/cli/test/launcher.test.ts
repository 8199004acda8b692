import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { readFile, rm, stat, writeFile } from 'node:fs/promises'
import { get } from 'node:http'
import { request as askSecurely, get as getSecurely } from 'node:https'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { createPool } from '@write-patterns/api'
import { startSync, syncSettings } from '@write-patterns/sync'
import { afterEach, beforeEach, expect, test } from 'vitest'
import {
  copyEmptyCluster,
  postmasterPid,
  startTestPostgres,
} from '../../../e2e/support/database.ts'
import { tempFolder } from '../../../e2e/support/folders.ts'
import { FROM_SOURCE, freePorts, launch, runCommand } from '../../../e2e/support/launcher.ts'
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

async function startAsItIs(more = {}, command = 'start', options = {}) {
  const stack = await launch([command], { ...env, ...more }, options)
  cleanUps.unshift(stack.stop)
  return stack
}

function start(more = {}, command = 'start') {
  if (!existsSync(env.DATA_DIR)) copyEmptyCluster(env.DATA_DIR)
  return startAsItIs(more, command)
}

async function titles({ databaseUrl }) {
  const pool = createPool(databaseUrl)
  const { rows } = await pool.query('SELECT title FROM todos').finally(() => pool.end())
  return rows.map(({ title }) => title)
}

function add({ url }, title, key = randomUUID()) {
  const headers = { 'Content-Type': 'application/json', 'Idempotency-Key': key }
  return fetch(`${url}/api/todos`, {
    method: 'POST',
    headers,
    body: JSON.stringify({ id: key, title }),
  })
}

/** Four writers that go on until the first write fails. */
function writeUntilFailure(stack) {
  const accepted = []
  async function write() {
    for (let count = 0; count < 5000; count++) {
      const title = randomUUID()
      const reply = await add(stack, title).catch(() => undefined)
      if (!reply?.ok) return reply
      accepted.push(title)
    }
  }
  return { accepted, failures: Promise.all([write(), write(), write(), write()]) }
}

const oneLine = (pattern) => ({
  code: 1,
  stdout: '',
  stderr: expect.stringMatching(new RegExp(`^[^\\n]*${pattern}[^\\n]*\\n$`)),
})

test('Ctrl-C ends every process, todos are kept, and reset starts over', async () => {
  const first = await startAsItIs({}, 'start', { program: FROM_SOURCE })
  const starters = await titles(first)
  await add(first, 'Kept')
  const secretFile = join(env.DATA_DIR, 'auth-secret')
  const secret = await readFile(secretFile, 'utf8')
  if (process.platform !== 'win32') expect((await stat(secretFile)).mode & 0o777).toBe(0o600)
  const pid = await postmasterPid(env.DATA_DIR)
  expect(await runCommand(['reset'], env).ended).toEqual(oneLine('already running'))
  expect((await first.stop()).code).toBe(0)
  expect(() => process.kill(pid, 0)).toThrow()
  for (const name of ['PORT', 'SYNC_PORT', 'POSTGRES_PORT'])
    await assertFree(Number(env[name]), name)

  const second = await start()
  expect(starters).toHaveLength(3)
  expect(await titles(second)).toEqual([...starters, 'Kept'])
  expect(await readFile(secretFile, 'utf8')).toBe(secret)
  await second.stop()
  await writeFile(join(env.DATA_DIR, 'notes.txt'), 'Not ours to delete')
  expect((await runCommand(['reset'], env).ended).code).toBe(0)
  expect(existsSync(join(env.DATA_DIR, 'notes.txt'))).toBe(true)
  expect(existsSync(secretFile)).toBe(false)
  expect(await titles(await start())).toEqual(starters)
})

test.each(['PORT', 'SYNC_PORT', 'POSTGRES_PORT'])(
  'a taken %s gets one line with the cure',
  async (name) => {
    const squatter = createServer().listen(Number(env[name]), '127.0.0.1')
    await once(squatter, 'listening')
    cleanUps.unshift(() => squatter.close())
    expect(await runCommand(['start'], env).ended).toEqual(
      oneLine(`Port ${env[name]} is in use.* set ${name} `),
    )
  },
)

test.each([
  [['start'], { PORT: 'eighty' }, 'PORT must be a port number'],
  [['start'], { DATABASE_URL: 'mysql://x' }, 'DATABASE_URL must be'],
  [['strat'], {}, 'no command "strat"'],
  [['--fast'], {}, '--fast'],
  [['workshop', '--cert', 'only.pem'], { HOST: '127.0.0.1' }, 'both --cert and --key'],
])('%j with %j gets one line', async (args, more, message) => {
  expect(await runCommand(args, { ...env, ...more }).ended).toEqual(oneLine(message))
})

test('a second copy is turned away, and so is a foreign host name', async () => {
  const stack = await start()
  expect(await runCommand(['start'], { ...env, ...(await freePorts()) }).ended).toEqual(
    oneLine('already running'),
  )

  const statusOf = async (url, host) =>
    (await once(get(url, { headers: { host } }), 'response'))[0].resume().statusCode
  for (const url of [
    stack.url,
    `${stack.url}/api/health`,
    `http://127.0.0.1:${env.SYNC_PORT}/v1/health`,
  ]) {
    expect([await statusOf(url, 'localhost:8080'), await statusOf(url, 'evil.example')]).toEqual([
      200, 403,
    ])
  }
  const sessions = await fetch(
    `http://127.0.0.1:${env.SYNC_PORT}/v1/shape?table=auth_sessions&offset=-1`,
  )
  expect(sessions.status).toBe(400)
})

test.skipIf(process.platform === 'win32')(
  'a suspended copy keeps its lock and its Postgres',
  async () => {
    const stack = await start()
    const postmaster = await postmasterPid(env.DATA_DIR)
    const lock = join(env.DATA_DIR, 'launcher.lock')
    const held = await readFile(lock, 'utf8')
    const signal = (name) => [stack.child.pid, postmaster].map((pid) => process.kill(pid, name))
    const second = async (command) =>
      runCommand([command], { ...env, ...(await freePorts()) }).ended

    signal('SIGSTOP')
    try {
      expect(await second('start')).toEqual(oneLine('already running.*Ctrl-Z'))
      expect(await readFile(lock, 'utf8')).toBe(held)
      await rm(lock)
      expect(await second('reset')).toEqual(oneLine(`Postgres is already running.*${postmaster}`))
      expect(await postmasterPid(env.DATA_DIR)).toBe(postmaster)
    } finally {
      signal('SIGCONT')
    }
    expect((await add(stack, 'Resumed')).status).toBe(200)
  },
)

test('after the launcher is killed in mid-write, the next start has every accepted write', async () => {
  const stack = await start()
  const { accepted, failures } = writeUntilFailure(stack)
  await expect.poll(() => accepted.length).toBeGreaterThan(50)
  await stack.stop('SIGKILL')
  await failures
  const orphan = await postmasterPid(env.DATA_DIR)

  expect(await titles(await start())).toEqual(expect.arrayContaining(accepted))
  expect(await postmasterPid(env.DATA_DIR)).not.toBe(orphan)
})

test('while a killed Postgres is down the API answers 503, and then it recovers by itself', async () => {
  const stack = await start()
  const { accepted, failures } = writeUntilFailure(stack)
  await expect.poll(() => accepted.length).toBeGreaterThan(50)
  process.kill(await postmasterPid(env.DATA_DIR), 'SIGKILL')
  for (const reply of await failures)
    expect([reply.status, reply.headers.get('retry-after')]).toEqual([503, '1'])

  await expect.poll(async () => (await fetch(`${stack.url}/api/health`)).status).toBe(200)
  expect((await add(stack, 'After')).status).toBe(200)
  expect(await titles(stack)).toEqual(expect.arrayContaining([...accepted, 'After']))
})

test("a stale process id, now someone else's, neither blocks the start nor is signalled", async () => {
  await (await start()).stop()
  await writeFile(
    join(env.DATA_DIR, 'postgres/postmaster.pid'),
    `${process.pid}\n${env.DATA_DIR}\n0\n${env.POSTGRES_PORT}\n`,
  )
  await writeFile(join(env.DATA_DIR, 'launcher.lock'), `${env.PORT} gone`)
  expect(await titles(await start())).toHaveLength(3)
})

test('two API processes on an external backend treat a retry at the other as a repeat', async () => {
  const db = await startTestPostgres()
  const sync = await startSync(db.url, 0, syncSettings({ ELECTRIC_SECRET: 'sesame' }))
  cleanUps.unshift(sync.close, db.stop)
  await sync.started
  const external = { DATABASE_URL: db.url, ELECTRIC_URL: sync.url, ELECTRIC_SECRET: 'sesame' }
  const [one, two] = await Promise.all([
    startAsItIs(external),
    startAsItIs({ ...external, ...(await freePorts()) }),
  ])

  const key = randomUUID()
  const first = await (await add(one, 'Once', key)).json()
  expect(await (await fetch(`${two.url}/api/shapes/todos?offset=-1`)).text()).toContain('Once')
  await db.rows('DELETE FROM todos')
  expect(await (await add(two, 'Once', key)).json()).toEqual(first)
  expect(await db.rows('TABLE todos')).toEqual([])
  expect(existsSync(env.DATA_DIR)).toBe(false)
  expect(one.text.stdout).not.toMatch(/sesame|postgresql:/)
  expect(one.text.stdout).toMatch(/Accounts are off.*AUTH_SECRET/)
})

test('a workshop warns, shows a join link and QR code, and serves its own or a given certificate', async () => {
  const stack = await start({ HOST: '127.0.0.1' }, 'workshop')
  expect(stack.text.stdout).toMatch(
    /to the network[\s\S]*not private[\s\S]*Join +https:\/\/127\.0\.0\.1:\d+\/[\s\S]*▄/,
  )
  const [cert, key] = ['cert', 'key'].map((name) => join(env.DATA_DIR, `workshop-${name}.pem`))
  const ca = await readFile(cert)
  const health = async ({ url }) =>
    (await once(getSecurely(`${url}/api/health`, { ca, agent: false }), 'response'))[0].resume()
      .statusCode
  expect(await health(stack)).toBe(200)

  const headers = { 'Content-Type': 'application/json', Origin: stack.url }
  const signUp = askSecurely(`${stack.url}/api/auth/sign-up/email`, {
    method: 'POST',
    headers,
    ca,
    agent: false,
  })
  signUp.end(JSON.stringify({ email: 'someone@example.test', password: 'long enough', name: '' }))
  const [signedUp] = await once(signUp, 'response')
  expect(signedUp.resume().headers['set-cookie'][0]).toMatch(/HttpOnly; Secure/)
  await stack.stop()

  const given = await launch(['workshop', '--cert', cert, '--key', key], {
    ...env,
    HOST: '127.0.0.1',
  })
  cleanUps.unshift(given.stop)
  expect(await health(given)).toBe(200)
  expect(given.text.stdout).not.toContain('self-signed')
})
