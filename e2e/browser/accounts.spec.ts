import { randomUUID } from 'node:crypto'
import { violationsInBothSchemes } from '../support/axe.ts'
import { copyEmptyCluster } from '../support/database.ts'
import { expect, PATTERNS, test, WITH_SERVICE_WORKER } from '../support/fixtures.ts'
import { tempFolder } from '../support/folders.ts'
import { freePorts, launch } from '../support/launcher.ts'
import { panelOf } from '../support/panel.ts'

const PASSWORD = 'correct horse'
const button = (scope, name) => scope.getByRole('button', { name, exact: true })
const inHeader = (page, name) => button(page.getByRole('banner'), name)
const inDialog = (page, name) => button(page.getByRole('dialog'), name)
const control = (page, name) => page.getByRole('checkbox', { name, exact: true })
const dialogOf = (page) => page.getByRole('dialog')
const counts = (page, writes) =>
  expect(dialogOf(page)).toContainText(`${writes} in your private room`, { timeout: 60_000 })
const isClosed = (page) => expect(dialogOf(page)).toHaveCount(0, { timeout: 60_000 })
const panelsOf = (page) => PATTERNS.map((pattern) => panelOf(page, pattern))

async function submit(page, name, fields) {
  for (const [label, text] of Object.entries(fields))
    await page.getByRole('dialog').getByLabel(label, { exact: true }).fill(text)
  await inDialog(page, name).click()
}

async function signUp(page) {
  const email = `${randomUUID().slice(0, 8)}@example.test`
  await inHeader(page, 'Sign in').click()
  await inDialog(page, 'Create an account').click()
  await submit(page, 'Sign up', { Email: email, Password: PASSWORD })
  await expect(inHeader(page, email)).toBeVisible()
  return email
}

async function signIn(page, email) {
  await inHeader(page, 'Sign in').click()
  await submit(page, 'Sign in', { Email: email, Password: PASSWORD })
  await expect(inHeader(page, email)).toBeVisible()
}

/** A new account in its own room, where one todo has synced to all four panels. */
async function atHome(lab) {
  // With one panel, so as not to start the lobby's pattern 4 too.
  const page = await lab.visit('only=1')
  const email = await signUp(page)
  await inHeader(page, 'My room').click()
  const room = new URL(page.url()).searchParams.get('room')
  await page.goto(`${lab.proxy.url}/?room=${room}`)
  const panels = panelsOf(page)
  await panels[0].add('Synced secret')
  for (const panel of panels) await panel.ready()
  for (const panel of panels) await panel.shows(['Synced secret'])
  const history = async () =>
    (
      await lab.sql(
        `SELECT todo->>'title' AS title FROM test_history WHERE room = $2 AND room <> $1 ORDER BY seq`,
        room,
      )
    ).map(({ title }) => title)
  return { page, email, room, panels, history }
}

async function addInEach(panels, ...titles) {
  for (const [index, panel] of panels.entries()) {
    for (const title of titles) await panel.add(`${title} ${index + 1}`)
    await panel.hasPending(titles.length)
  }
}

/** Whether any byte that this origin has stored spells the text. */
const isStored = (page, text) =>
  page.evaluate(async (text) => {
    const done = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)))
    let all = JSON.stringify(localStorage)
    for (const { name } of await indexedDB.databases()) {
      const db = await done(indexedDB.open(name))
      const [store] = db.objectStoreNames
      const records = store ? await done(db.transaction(store).objectStore(store).getAll()) : []
      const parts = records.map((each) =>
        each instanceof Uint8Array ? each : JSON.stringify(each),
      )
      all += await new Blob(parts).text()
      db.close()
    }
    return all.includes(text)
  }, text)

test('writes outlast a session that ends offline, and go once and in order when the person is back', async ({
  lab,
}) => {
  const { page, email, room, panels, history } = await atHome(lab)
  await control(page, 'Offline').check()
  await button(page, 'End session').click()
  await addInEach(panels, 'A', 'B')
  await control(page, 'Offline').uncheck()
  for (const [index, panel] of panels.entries()) {
    await panel.add(`C ${index + 1}`)
    await expect(panel.alerts).toHaveText(['Sign in to send 3 writes'])
  }

  await expect(page.getByText('Sign in to read Postgres')).toBeVisible()

  await panels[0].button('Sign in to send 3 writes').click()
  await submit(page, 'Sign in', { Email: email.toUpperCase(), Password: PASSWORD })
  for (const panel of panels) await panel.hasPending(0)
  await expect(page.getByRole('alert')).toHaveCount(0)
  const titles = await history()
  for (const n of PATTERNS)
    expect(titles.filter((title) => title.endsWith(` ${n}`))).toEqual([
      `A ${n}`,
      `B ${n}`,
      `C ${n}`,
    ])

  await page.goto(`${lab.proxy.url}/?room=${room}&view=kanban`)
  await button(page, 'End session').click()
  await page.locator('.board input').first().fill('Card')
  await page.keyboard.press('Enter')
  await expect(page.getByRole('alert')).toHaveText(['Sign in to send 1 write'])
})

test('a newcomer in another tab neither sees nor sends the first person’s writes', async ({
  lab,
}) => {
  const { page, email, panels, history } = await atHome(lab)
  await button(page, 'End session').click()
  await expect(inHeader(page, 'Sign in')).toBeVisible()
  await addInEach(panels, 'Held')
  await button(page, 'Timeline').click()

  const other = await lab.visit('only=1')
  await signUp(other)
  await expect(page.getByText('someone else’s private room')).toBeVisible()
  expect(await page.content()).not.toMatch(/Held \d|Synced secret/)
  await button(page, 'Open your own room').click()
  for (const panel of panels) await panel.ready()
  await panels[1].add('Newcomer')
  for (const panel of panels) await panel.shows(['Newcomer'])
  expect(await page.content()).not.toMatch(/Held \d|Synced secret/)
  expect(await history()).toEqual(['Synced secret'])

  await button(page, 'End session').click()
  await signIn(page, email)
  await page.goBack()
  for (const panel of panels)
    await panel.shows(['Synced secret', 'Held 1', 'Held 2', 'Held 3', 'Held 4'])
  await expect.poll(async () => (await history()).length).toBe(5)
})

test('signing out counts the unsent writes, keeps them if asked, and takes the rows from every tab', async ({
  lab,
  context,
}) => {
  const { page, email, room, panels, history } = await atHome(lab)
  const other = await context.newPage()
  await other.goto(`${lab.proxy.url}/?room=${room}&only=2`)
  await control(page, 'Lose requests').check()
  await addInEach(panels, 'Kept')
  await panelOf(other, 2).add('Kept 5')
  expect(await isStored(page, 'Synced secret')).toBe(true)

  await inHeader(page, 'Sign out').click()
  await counts(page, '5 writes')
  await inDialog(page, 'Stay signed in').click()
  await control(page, 'Offline').check()
  await inHeader(page, 'Sign out').click()
  await inDialog(page, 'Discard').click()
  await expect(page.getByRole('dialog')).toContainText('Signing out failed')
  await control(other, 'Offline').uncheck()
  await inDialog(page, 'Keep on this device').click()
  await isClosed(page)
  await expect(other.getByText('This room is private.')).toBeVisible()
  for (const tab of [page, other]) expect(await tab.content()).not.toMatch(/Kept \d|Synced secret/)
  expect(await isStored(page, 'Synced secret')).toBe(false)
  expect(await isStored(page, 'Kept 4')).toBe(true)

  await control(page, 'Lose requests').uncheck()
  await signIn(page, email)
  await expect(page.getByRole('banner')).toContainText('wait until you open My room')
  await inHeader(page, 'My room').click()
  const all = ['Synced secret', 'Kept 1', 'Kept 2', 'Kept 3', 'Kept 4', 'Kept 5']
  await panels[3].ready()
  for (const panel of panels) await panel.shows(all)
  for (const panel of panels) await panel.hasPending(0)
  expect((await history()).sort()).toEqual(all.toSorted())
})

test('writes that are discarded, from another room, are never sent or shown again, and kept rows go too', async ({
  lab,
}) => {
  const { page, email, panels, history } = await atHome(lab)
  await control(page, 'Keep rows').check()
  for (const panel of panels) await panel.shows(['Synced secret'])
  await control(page, 'Lose requests').check()
  await addInEach(panels, 'Dropped')
  await inHeader(page, 'Lobby').click()
  await inHeader(page, 'Sign out').click()
  await counts(page, '4 writes')
  await inDialog(page, 'Discard').click()
  await isClosed(page)
  for (const text of ['Dropped 3', 'Dropped 4', 'Synced secret'])
    expect(await isStored(page, text)).toBe(false)

  await control(page, 'Lose requests').uncheck()
  await signIn(page, email)
  await inHeader(page, 'My room').click()
  await panels[3].ready()
  for (const panel of panels) await panel.shows(['Synced secret'])
  for (const panel of panels) await panel.hasPending(0)
  await expect(page.getByRole('alert')).toHaveCount(0)
  expect(await history()).toEqual(['Synced secret'])

  // A write that is stored but has not synced back is not one to ask about, or to keep.
  await control(page, 'Stall sync').check()
  await panels[3].add('Stalled secret')
  await expect(panels[3].row('Stalled secret')).toHaveAttribute('data-state', 'accepted')
  await inHeader(page, 'Sign out').click()
  await expect(inHeader(page, 'Sign in')).toBeVisible()
  await isClosed(page)
  expect(await isStored(page, 'Stalled secret')).toBe(false)
})

test('the count at sign-out is live, and Discard drops no write that it did not name', async ({
  lab,
}) => {
  const page = await lab.visit('only=2')
  const email = await signUp(page)
  await button(page, 'Second device').click()
  await inHeader(page, 'My room').click()
  const frame = page.frameLocator('iframe')
  const second = panelOf(page, 2, frame)
  const other = await page.context().newPage()
  await other.goto(page.url().replace('only=2', 'only=3'))
  const third = panelOf(other, 3)

  await control(other, 'Lose replies').check()
  await third.add('Stored')
  await second.shows(['Stored'])
  await inHeader(page, 'Sign out').click()
  await counts(page, '1 write')
  await expect(dialogOf(page)).toContainText('does not know whether the server has stored it')
  await third.add('Stored too')
  await counts(page, '2 writes')
  await control(other, 'Lose replies').uncheck()
  await expect(dialogOf(page)).toContainText('No write in your private room is waiting')
  await inDialog(page, 'Stay signed in').click()

  await control(frame, 'Lose requests').check()
  await control(other, 'Lose requests').check()
  await second.add('Named')
  await inHeader(page, 'Sign out').click()
  await counts(page, '1 write')
  await page.route('**/sign-out', async (route) => {
    await third.add('Made since')
    await route.continue()
  })
  await inDialog(page, 'Discard').click()
  await expect(dialogOf(page)).toContainText('none was discarded')
  await counts(page, '2 writes')
  await inDialog(page, 'Keep on this device').click()
  await isClosed(page)

  await page.goBack()
  await expect(frame.getByText('This room is private.')).toBeVisible()
  await expect(button(frame, 'Go to the lobby')).toHaveCount(0)
  await expect(page.getByRole('banner')).toContainText('Only its owner can open this room.')
  await button(page, 'Go to the lobby').click()

  await signIn(page, email)
  await inHeader(page, 'My room').click()
  for (const scope of [frame, other]) await control(scope, 'Lose requests').uncheck()
  await panelOf(page, 2).shows(['Stored', 'Stored too', 'Named', 'Made since'])

  // A tab that has stopped is waited for, and the dialog says so.
  const tools = await page.context().newCDPSession(other)
  await tools.send('Debugger.enable')
  await tools.send('Debugger.pause')
  await page.unroute('**/sign-out')
  await inHeader(page, 'Sign out').click()
  await expect(dialogOf(page)).toContainText('switch to it or close it', { timeout: 60_000 })
  await other.close()
  await isClosed(page)
})

test('a private room takes no writes from a stranger, and a late word of an ended session signs nobody out', async ({
  lab,
  context,
}) => {
  const page = await lab.visit('only=3')
  await inHeader(page, 'Sign in').click()
  await submit(page, 'Sign in', { Email: 'a@b', Password: PASSWORD })
  await expect(dialogOf(page).getByRole('alert')).toContainText('Enter a whole email address')
  await inDialog(page, 'Close').click()
  const email = await signUp(page)
  await inHeader(page, 'My room').click()

  // The session ends on the server, so the browser still has its cookie.
  await lab.sql(
    'DELETE FROM auth_sessions WHERE "userId" = (SELECT id FROM auth_users WHERE email = $2 AND email <> $1)',
    email,
  )
  const cookie = (await context.cookies()).map(({ name, value }) => `${name}=${value}`).join('; ')
  const late = await fetch(`${lab.proxy.url}/api/auth/get-session`, { headers: { cookie } })
  expect([await late.json(), late.headers.getSetCookie()]).toEqual([null, []])

  await page.evaluate(() => localStorage.clear())
  await page.reload()
  await expect(page.getByText('This room is private.')).toBeVisible()
  await expect(page.getByRole('textbox', { name: 'New todo' })).toHaveCount(0)
  await signIn(page, email)
  await panelOf(page, 3).ready()

  // A cookie is enough, though the page does not remember whose it is.
  await page.evaluate(() => localStorage.clear())
  await page.reload()
  await panelOf(page, 3).ready()
})

test(
  'pattern 4 opens the private list offline, and all four take writes',
  WITH_SERVICE_WORKER,
  async ({ lab, context }) => {
    const { page, panels } = await atHome(lab)
    await context.setOffline(true)
    lab.proxy.cut()
    await page.reload()
    await panels[3].ready()
    await panels[3].shows(['Synced secret'])
    await addInEach(panels, 'Offline')
  },
)

test('someone who never signs in fetches nothing for accounts', async ({ lab }) => {
  const { page } = await lab.open(3)
  await expect(inHeader(page, 'Sign in')).toBeVisible()
  const files = lab.proxy.seen('files').filter(({ url }) => /\/assets\/.*\.js/.test(url))
  for (const { url } of files)
    expect(await (await fetch(process.env.TEST_APP_URL + url)).text()).not.toContain('get-session')
  expect(lab.proxy.seen('shapes').filter(({ url }) => url.includes('/auth/'))).toEqual([])
})

test('the dialogs confirm an address, give a token, reset a password and take a link once', async ({
  page,
}) => {
  // A server of its own, since links are only printed.
  const folder = await tempFolder()
  copyEmptyCluster(folder.path)
  const stack = await launch(['start'], { ...(await freePorts()), DATA_DIR: folder.path })
  const dialog = page.getByRole('dialog')
  async function follow(subject, nth = 0) {
    const find = () =>
      [...stack.text.stdout.matchAll(new RegExp(`${subject}: (\\S+)`, 'g'))][nth]?.[1]
    await expect.poll(find).toBeTruthy()
    await page.goto(find())
  }
  async function expectAccessible() {
    expect(await violationsInBothSchemes(page, '.account')).toEqual([])
  }
  async function signOut() {
    await inHeader(page, 'Sign out').click()
    await expect(inHeader(page, 'Sign in')).toBeVisible()
    await expect(dialog).toHaveCount(0)
  }

  try {
    await page.goto(`${stack.url}/?only=1`)
    const email = await signUp(page)
    await inHeader(page, email).click()
    await inDialog(page, 'Get a token for scripts').click()
    const [, url, Authorization, body] = /"(.+?)" -H "Authorization: (.+?)".* -d '(.+)'/.exec(
      await dialog.locator('textarea').inputValue(),
    )
    const headers = { Authorization, 'Content-Type': 'application/json' }
    expect((await fetch(url, { method: 'POST', headers, body })).status).toBe(200)
    await expectAccessible()
    await inDialog(page, 'Confirm address').click()
    await follow('Confirm your address')
    await inHeader(page, email).click()
    await expect(dialog).toContainText('is confirmed')
    await inDialog(page, 'Close').click()
    await signOut()

    await inHeader(page, 'Sign in').click()
    await submit(page, 'Sign in', { Email: email, Password: 'wrong password' })
    await expect(dialog.getByRole('alert')).toHaveText('Invalid email or password')
    await expectAccessible()
    await inDialog(page, 'Forgot your password?').click()
    await inDialog(page, 'Send the link').click()
    await expect(dialog).toContainText('a link is on its way')
    await inDialog(page, 'Use a password').click()
    await submit(page, 'Sign in', { Email: email, Password: PASSWORD })
    await expect(inHeader(page, email)).toBeVisible()
    await follow('Reset your password')
    await submit(page, 'Set the password', { Password: 'another password' })
    await expect(dialog).toContainText('has been changed')
    await expect(page.locator('.account > button').first()).toHaveText('Sign in')
    await submit(page, 'Sign in', { Email: email, Password: 'another password' })
    await signOut()

    await inHeader(page, 'Sign in').click()
    await inDialog(page, 'Use a magic link').click()
    await submit(page, 'Send the link', { Email: email })
    await follow('Sign in')
    await signOut()
    await follow('Sign in')
    await expect(dialog.getByRole('alert')).toContainText('used already, or has expired')

    await inDialog(page, 'Close').click()
    const unconfirmed = await signUp(page)
    await signOut()
    await inHeader(page, 'Sign in').click()
    await inDialog(page, 'Use a magic link').click()
    await submit(page, 'Send the link', { Email: unconfirmed })
    await follow('Sign in', 1)
    await expect(dialog.getByRole('alert')).toContainText('removed your password')
    await expect(dialog.getByLabel('Email')).toHaveValue(unconfirmed)
  } finally {
    await stack.stop()
    await folder.remove()
  }
})
