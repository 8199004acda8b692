import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { readFile } from 'node:fs/promises'
import { request } from 'node:http'
import { text } from 'node:stream/consumers'
import { contextWith, labRoutes, migrate } from '@write-patterns/api'
import { Router } from 'express'
import { SMTPServer } from 'smtp-server'
import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { startTestPostgres } from '../../../e2e/support/database.ts'
import { openStream } from '../../../e2e/support/open-stream.ts'
import { freePort } from '../../../e2e/support/ports.ts'
import { change, todo, useApi } from '../../api/test/setup.ts'
import { createAccounts } from '../index.ts'

const PASSWORD = 'correct horse battery'
const SITE = 'http://lab.test'
const api = useApi()
const mails = []
let smtp: SMTPServer
let url: string
let checks = 0

function serve(options = {}) {
  const accounts = createAccounts({
    pool: api.db.pool,
    secret: 'a-secret-for-tests-0123456789-abcdefghij',
    site: { url: SITE, loopback: true },
    mail: { smtpUrl: `smtp://127.0.0.1:${smtp.server.address().port}` },
    ...options,
  })
  const contextOf = contextWith((request) => accounts.accountOf(request).finally(() => checks++))
  return api.serve(
    Router().use('/auth', accounts.routes),
    labRoutes({ pool: api.db.pool, contextOf }),
    api.router({ contextOf }),
  )
}

/** Not `fetch`, which cannot set Host. It connects only to loopback. */
async function call(method, path, body = undefined, headers = {}) {
  const target = new URL(path.startsWith('http') ? path : url + path)
  expect(target.hostname).toBe('127.0.0.1')
  const json = body && JSON.stringify(body)
  const sent = request(target, {
    method,
    headers: { 'Content-Type': 'application/json', ...headers },
  })
  const [reply] = await once(sent.end(json), 'response')
  const raw = await text(reply)
  const isJson = raw && reply.headers['content-type']?.includes('json')
  return {
    status: reply.statusCode,
    headers: reply.headers,
    raw,
    body: isJson ? JSON.parse(raw) : undefined,
  }
}
const get = (path, headers = {}) => call('GET', path, undefined, headers)
const auth = (path, body = {}, headers = {}) => call('POST', `/auth/${path}`, body, headers)
const bearer = (token) => ({ Authorization: `Bearer ${token}` })
const cookieOf = ({ headers }) => ({ Cookie: headers['set-cookie'][0].split(';')[0] })
const signIn = (email, password = PASSWORD, headers = {}) =>
  auth('sign-in/email', { email, password }, headers)
const refusal = ({ status, body }) => `${status} ${body?.error?.code}`
const lastLink = () => mails.at(-1).match(/http\S+/)[0]
const newEmail = () => `${randomUUID()}@example.test`

async function signUp(email = newEmail()) {
  const reply = await auth('sign-up/email', { email, password: PASSWORD, name: '' })
  expect(reply.status).toBe(200)
  const token = bearer(reply.body.token)
  const jwt = bearer((await get('/auth/token', token)).body.token)
  const { id } = reply.body.user
  return { id, email, room: `~${id}`, token, jwt, cookie: cookieOf(reply) }
}
const read = (room, headers) => get(`/shapes/todos?offset=-1&room=${room}`, headers)

beforeAll(async () => {
  smtp = new SMTPServer({
    authOptional: true,
    disableReverseLookup: true,
    disabledCommands: ['STARTTLS'],
    onRcptTo: ({ address }, _session, done) =>
      done(address.startsWith('bounce') ? new Error('No') : null),
    async onData(stream, _session, done) {
      mails.push((await text(stream)).replaceAll('=\r\n', '').replaceAll('=3D', '='))
      done()
    },
  })
  await once(smtp.listen(0, '127.0.0.1'), 'listening')
  url = await serve()
})
afterAll(() => smtp.close())

test('a password signs in under any letter case of the address, and a wrong one is refused', async () => {
  const { id } = await signUp('Mixed@Example.test')
  expect((await signIn('MIXED@example.TEST')).body.user).toMatchObject({ id, emailVerified: false })
  const wrong = await signIn('mixed@example.test', 'not the password')
  expect(refusal(wrong)).toBe('401 INVALID_EMAIL_OR_PASSWORD')
  expect(wrong.headers['set-cookie']).toBeUndefined()
  const again = await auth('sign-up/email', {
    email: 'mixed@example.test',
    password: PASSWORD,
    name: '',
  })
  expect(again.status).toBe(422)
  expect(refusal(await auth('sign-in/email', 'no object'))).toBe('400 malformed')
})

test('a private room answers 401 to all but its owner on every route, and stores nothing', async () => {
  const [owner, other] = [await signUp(), await signUp()]
  const { room } = owner
  const [head, , signature] = other.jwt.Authorization.split('.')
  const forged = {
    Authorization: [head, owner.jwt.Authorization.split('.')[1], signature].join('.'),
  }
  const routes = ['todos', 'boards', 'cards', 'mugs'].flatMap((table) => [
    ['GET', `/shapes/${table}`],
    ['POST', `/${table}`, todo()],
    ['PATCH', `/${table}/${randomUUID()}`, {}],
    ['DELETE', `/${table}/${randomUUID()}`],
  ])
  routes.push(
    ['POST', '/changes', { transactions: [change('insert', todo())] }],
    ['POST', '/mutations', 'unreadable'],
    ['POST', '/withdrawals', { id: randomUUID() }],
    ['POST', '/boards/delete', { id: randomUUID(), cards: 'keep' }],
    ['POST', '/mugs/sell', { id: randomUUID() }],
    ['GET', '/mugs'],
    ['GET', '/receipts'],
  )
  for (const headers of [
    {},
    other.cookie,
    other.jwt,
    forged,
    { ...owner.cookie, ...bearer('a.b') },
  ]) {
    for (const [method, path, body] of routes) {
      expect(refusal(await call(method, `${path}?room=${room}`, body, headers))).toBe(
        '401 unauthorized',
      )
    }
    expect((await read('lobby', headers)).status).toBe(200)
  }
  expect(await api.db.rows('SELECT FROM write_receipts WHERE scope = $1', [room])).toEqual([])

  for (const headers of [owner.cookie, owner.token, owner.jwt]) {
    expect((await call('POST', `/todos?room=${room}&as=${room}`, todo(), headers)).status).toBe(200)
    expect((await read(room, headers)).headers['cache-control']).toBe('private, no-store')
  }
  expect(await api.titles(room)).toHaveLength(3)
  const id = randomUUID()
  await call('POST', `/mugs?room=${room}`, { id, remaining: 10 }, owner.cookie)
  const sale = await call('POST', `/mugs/sell?room=${room}&as=${room}`, { id }, owner.cookie)
  expect(sale.body.result).toEqual({ remaining: 9 })
  expect(refusal(await read(room, {}))).toBe('401 unauthorized')
  expect(refusal(await get(`${api.url}/shapes/todos?room=${room}`, owner.token))).toBe(
    '401 unauthorized',
  )
})

test('signing out ends a waiting poll without its rows, and the JWT too, but not another session', async () => {
  const { room, email, token, jwt } = await signUp()
  const elsewhere = bearer((await signIn(email)).body.token)
  const { headers } = await read(room, token)
  const live = `/shapes/todos?room=${room}&live=true&handle=${headers['electric-handle']}&offset=${headers['electric-offset']}`
  const before = checks
  const polls = [token, jwt, elsewhere].map((each) => get(live, each))
  const stream = get(`${live}&live_sse=false`, token).catch(() => ({ raw: '' }))
  await expect.poll(() => checks).toBe(before + 4)

  expect((await auth('sign-out', {}, token)).status).toBe(200)
  await call('POST', `/todos?room=${room}`, todo({ title: 'Later' }), elsewhere)
  const [byToken, byJwt, other] = await Promise.all(polls)
  expect([byToken, byJwt].map(refusal)).toEqual(['401 unauthorized', '401 unauthorized'])
  expect(other.raw).toContain('Later')
  expect((await stream).raw).not.toContain('Later')
})

test('signing out ends an open stream, quiet or not, before it brings another row', async () => {
  const quiet = await signUp()
  const busy = await signUp()
  const elsewhere = bearer((await signIn(busy.email)).body.token)
  async function open({ room, token }) {
    const { headers } = await read(room, token)
    const position = `handle=${headers['electric-handle']}&offset=${headers['electric-offset']}`
    return openStream(`${url}/shapes/todos?room=${room}&${position}`, token)
  }
  const streams = [await open(quiet), await open(busy)]
  expect(streams[0].headers['cache-control']).toBe('private, no-store, no-transform')

  for (const { token } of [quiet, busy]) await auth('sign-out', {}, token)
  await call('POST', `/todos?room=${busy.room}`, todo({ title: 'Later' }), elsewhere)
  // Left open, they would go on to a keep-alive.
  for (const stream of streams)
    expect(await stream.ended.then(() => stream.text)).toBe(': open\n\n')
})

test('an expired JWT or session is refused', async ({ onTestFinished }) => {
  const { id, room, token, jwt } = await signUp()
  onTestFinished(() => void vi.useRealTimers())
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 16 * 60_000 })
  expect([(await read(room, jwt)).status, (await read(room, token)).status]).toEqual([401, 200])
  vi.useRealTimers()

  await api.db.rows(`UPDATE auth_sessions SET "expiresAt" = '2000-01-01' WHERE "userId" = $1`, [id])
  expect([(await read(room, jwt)).status, (await read(room, token)).status]).toEqual([401, 401])
})

test('a failed lookup is a 503, and open rooms go on', async ({ onTestFinished }) => {
  const { email, room, cookie, jwt } = await signUp()
  await api.db.rows('ALTER TABLE auth_sessions RENAME TO away')
  onTestFinished(async () => void (await api.db.rows('ALTER TABLE away RENAME TO auth_sessions')))
  for (const headers of [cookie, jwt]) {
    expect(refusal(await read(room, headers))).toBe('503 unavailable')
    expect((await read('lobby', headers)).status).toBe(200)
  }
  expect(refusal(await signIn(email))).toBe('503 unavailable')
  expect(refusal(await auth('sign-out', {}, { ...cookie, Origin: SITE }))).toBe('503 unavailable')
})

test('a magic link comes only by mail, and works once, until it expires', async () => {
  const email = newEmail()
  expect((await auth('sign-in/magic-link', { email: email.toUpperCase() })).body).toEqual({
    status: true,
  })
  expect((await call('HEAD', lastLink())).status).toBe(405)
  const opened = await get(lastLink())
  expect(opened.headers.location).toBe('/')
  expect((await get('/auth/get-session', cookieOf(opened))).body.user.email).toBe(email)
  const used = await get(lastLink())

  await auth('sign-in/magic-link', { email })
  await api.db.rows(`UPDATE auth_links SET "expiresAt" = '2000-01-01'`)
  for (const { headers } of [used, await get(lastLink())]) {
    expect([headers.location, headers['set-cookie']]).toEqual(['/?error=INVALID_TOKEN', undefined])
  }
  expect(refusal(await auth('sign-in/magic-link', { email: 'bounce@example.test' }))).toBe(
    '503 mail_failed',
  )
})

test('a link confirms an address, and another resets the password once and ends every session', async () => {
  const { email, room, token } = await signUp()
  await auth('send-verification-email', { email }, token)
  expect((await get(lastLink().replace('token=', 'token=x'))).headers.location).toContain('error=')
  await get(lastLink())
  expect((await get('/auth/get-session', token)).body.user.emailVerified).toBe(true)

  await auth('request-password-reset', { email, redirectTo: '/' })
  const { location } = (await get(lastLink())).headers
  const reset = (newPassword) =>
    auth('reset-password', {
      token: new URL(location, SITE).searchParams.get('token'),
      newPassword,
    })
  expect((await reset('a new password')).status).toBe(200)
  expect(refusal(await reset('a third password'))).toBe('400 INVALID_TOKEN')
  expect((await read(room, token)).status).toBe(401)
  expect((await signIn(email)).status).toBe(401)
  expect((await signIn(email, 'a new password')).status).toBe(200)
})

test('links and redirects lead only to this site, whichever way a proxy treats Host', async () => {
  const ask = (headers, more = {}) =>
    auth('sign-in/magic-link', { email: newEmail(), ...more }, headers)
  const proxy = 'http://localhost:8080'
  for (const [headers, origin] of [
    [{ Host: 'other.test', 'X-Forwarded-Host': 'other.test' }, SITE],
    [{ Host: 'localhost:8080', Origin: proxy }, proxy],
    [{ Origin: proxy, 'Sec-Fetch-Site': 'same-origin' }, proxy],
  ]) {
    await ask(headers, { callbackURL: `${origin}/?room=blue` })
    const link = new URL(lastLink())
    expect(link.origin).toBe(origin)
    expect((await get(`/auth/magic-link/verify${link.search}`)).headers.location).toBe(
      '/?room=blue',
    )
  }

  const sent = mails.length
  for (const callbackURL of ['https://other.test/', '//other.test']) {
    expect(refusal(await ask({}, { callbackURL }))).toBe('403 INVALID_CALLBACK_URL')
  }
  for (const Origin of ['https://other.test', proxy]) {
    expect(refusal(await ask({ Origin, 'Sec-Fetch-Site': 'same-site' }))).toBe('403 INVALID_ORIGIN')
  }
  expect(mails).toHaveLength(sent)

  await ask({})
  expect((await get(lastLink().replace('=%2F', '=https://other.test'))).status).toBe(403)
  const doubled = await get(lastLink().replace('=%2F', `=${SITE}//other.test`))
  expect(new URL(doubled.headers.location ?? '/', SITE).origin).toBe(SITE)
})

test('guessing a password and asking for mail are stopped, while a class of thirty gets in', async () => {
  const { email } = await signUp()
  const guesses = await Promise.all(
    Array.from({ length: 12 }, (_, n) =>
      signIn(n % 2 ? email : email.toUpperCase(), 'a wrong guess', {
        'X-Forwarded-For': `192.0.2.${n}`,
      }),
    ),
  )
  expect(guesses.filter(({ status }) => status === 401)).toHaveLength(10)
  const stopped = await signIn(email)
  expect(refusal(stopped)).toBe('429 rate_limited')
  expect(Number(stopped.headers['retry-after'])).toBeGreaterThan(0)

  const asked = []
  for (let n = 0; n < 6; n++) asked.push((await auth('sign-in/magic-link', { email })).status)
  expect(asked).toEqual([200, 200, 200, 200, 200, 429])

  const pupils = await Promise.all(Array.from({ length: 30 }, () => signUp()))
  for (const { status } of await Promise.all(pupils.map((each) => signIn(each.email))))
    expect(status).toBe(200)
})

async function resetToken(email) {
  await auth('request-password-reset', { email, redirectTo: '/' })
  return new URL((await get(lastLink())).headers.location, SITE).searchParams.get('token')
}

test('a reset ends older links and the lockout, and a magic link then leaves its password', async () => {
  const [{ email }, other] = [await signUp(), await signUp()]
  const tokens = []
  for (const each of [email, email, other.email]) tokens.push(await resetToken(each))
  const reset = (token) => auth('reset-password', { token, newPassword: 'a new password' })
  await Promise.all(Array.from({ length: 10 }, () => signIn(email, 'a wrong guess')))
  expect((await signIn(email)).status).toBe(429)

  expect((await reset(tokens[1])).status).toBe(200)
  expect(refusal(await reset(tokens[0]))).toBe('400 INVALID_TOKEN')
  expect((await reset(tokens[2])).status).toBe(200)
  await auth('sign-in/magic-link', { email })
  expect(mails.at(-1)).not.toContain('remove the password')
  expect((await get(lastLink())).headers.location).toBe('/')
  expect((await signIn(email, 'a new password')).status).toBe(200)
})

test('a magic link that removes a password says so before and after', async () => {
  const { email } = await signUp()
  await auth('sign-in/magic-link', { email: email.toUpperCase(), callbackURL: '/?mail=1' })
  expect(mails.at(-1)).toContain('will remove the password')
  expect((await get(lastLink())).headers.location).toBe('/?mail=1&notice=password_removed')
  expect((await signIn(email)).status).toBe(401)
})

test('a class can share one account, even after nine wrong passwords', async () => {
  const { email } = await signUp()
  await Promise.all(Array.from({ length: 9 }, () => signIn(email, 'a wrong guess')))
  const replies = await Promise.all(Array.from({ length: 12 }, () => signIn(email)))
  expect(replies.map(({ status }) => status)).toEqual(Array(12).fill(200))
})

test('with mail down every address is told so, at no cost, and then three connections serve a class', async ({
  onTestFinished,
}) => {
  const port = await freePort()
  const base = await serve({ mail: { smtpUrl: `smtp://127.0.0.1:${port}` } })
  const ask = (path, email) => call('POST', `${base}/auth/${path}`, { email })
  const { email } = await signUp()
  for (const path of ['request-password-reset', 'send-verification-email', 'sign-in/magic-link']) {
    for (const each of [email, email, newEmail()]) {
      expect(refusal(await ask(path, each))).toBe('503 mail_failed')
    }
  }

  let received = 0
  const small = new SMTPServer({
    authOptional: true,
    disableReverseLookup: true,
    disabledCommands: ['STARTTLS'],
    maxClients: 3,
    closeTimeout: 1,
    onData: (stream, _session, done) => stream.resume().on('end', () => done(void received++)),
  })
  await once(small.listen(port, '127.0.0.1'), 'listening')
  onTestFinished(() => small.close())
  const replies = await Promise.all([
    ask('request-password-reset', email),
    ask('request-password-reset', newEmail()),
    ...Array.from({ length: 30 }, () => ask('sign-in/magic-link', newEmail())),
  ])
  expect(replies.map(({ status }) => status)).toEqual(Array(32).fill(200))
  expect(replies[0].raw).toBe(replies[1].raw)
  expect(received).toBe(31)
})

test('without SMTP a link is printed, and without a secret accounts are off', async ({
  onTestFinished,
}) => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {})
  onTestFinished(() => log.mockRestore())
  await call('POST', `${await serve({ mail: {} })}/auth/sign-in/magic-link`, { email: newEmail() })
  expect(log).toHaveBeenCalledWith(expect.stringContaining('/api/auth/magic-link/verify?token='))

  const off = await serve({ secret: undefined })
  expect(refusal(await get(`${off}/auth/get-session`))).toBe('404 accounts_off')
  expect(refusal(await get(`${off}/shapes/todos?room=~someone`))).toBe('401 unauthorized')
})

test("format 3's database opens whole, with its password, its session and its private room", async ({
  onTestFinished,
}) => {
  const db = await startTestPostgres()
  onTestFinished(db.stop)
  await db.pool.query(
    await readFile(new URL('../../../e2e/fixtures/server-format-3.sql', import.meta.url), 'utf8'),
  )
  await migrate(db.pool)
  const stored = await serve({ pool: db.pool })

  const body = { email: 'stored@example.test', password: 'a stored password' }
  expect((await call('POST', `${stored}/auth/sign-in/email`, body)).body.user.id).toBe('stored')
  expect((await get(`${stored}/auth/get-session`, bearer('storedToken'))).body.user.id).toBe(
    'stored',
  )
  expect(await db.rows("SELECT title FROM todos WHERE room = '~stored'")).toEqual([
    { title: 'Private' },
  ])
})
