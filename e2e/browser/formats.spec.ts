import { cp } from 'node:fs/promises'
import { join } from 'node:path'
import { blankPage } from '../notes/stored.ts'
import { buildPage } from '../support/app/server.ts'
import { expect } from '../support/fixtures.ts'
import { root } from '../support/folders.ts'
import { linkPackages } from '../support/outside-app.ts'
import { test } from '../support/outside-fixtures.ts'
import { placeReleasedCopy } from '../support/released-copy.ts'

/** What has gone to `/changes` for the table that only a named write changes. */
const starsSentAsRows = ({ proxy }) =>
  proxy.seen('writes').filter(({ url, body }) => url.includes('/changes') && body.includes('stars'))

// Each holds two named writes that star page 1, a row write to page 2, and typed text.
for (const [pattern, name] of [
  [3, 'pattern-3-format-3.json'],
  [4, 'pattern-4-taken-format-1.json'],
]) {
  test(`pattern ${pattern} opens ${name} whole`, async ({ notes, context }) => {
    await notes.sql("UPDATE stars SET count = 10; INSERT INTO stars VALUES ('Emma', 2, 0)")
    const blank = await blankPage(notes, context)
    await blank.evaluate((all) => void Object.assign(localStorage, all), await notes.fixture(name))
    const release = notes.proxy.holdWrites()
    const flow = notes.proxy.stallStream()
    const tab = await notes.visit(pattern)
    await tab.hasPending(4)
    await expect.poll(() => notes.proxy.seen('writes').length).toBe(1)
    flow()
    // The first has been tried, so its prediction is fixed: a count of 1 in pattern 3, and none in 4.
    await tab.shows(['buy milk 🥛', `Emma 1: ${pattern === 3 ? 2 : 11}`, 'Emma 2: 5'])

    await tab.type('Field', '!')
    release()
    await notes.settlesOn(tab, ['buy milk 🥛!', 'Emma 1: 12', 'Emma 2: 5'])
    expect(await notes.takeHistory()).toEqual(['buy milk 🥛!'])
    expect(await blank.evaluate(() => Object.keys(localStorage).join())).not.toContain(notes.user)
  })
}

test('beside a tab of 0.1.0, nothing is lost, doubled or sent as row writes', async ({
  notes,
  context,
  outside,
}) => {
  const page = join(outside.path, 'page')
  await cp(join(root, 'e2e/notes/released'), page, { recursive: true })
  await cp(join(root, 'e2e/notes/page/index.html'), join(page, 'index.html'))
  await cp(join(root, 'e2e/notes/tables.ts'), join(outside.path, 'tables.ts'))
  for (const pattern of ['3', '4']) await placeReleasedCopy(pattern, join(page, pattern))
  const packages = '@electric-sql/client @electric-sql/pglite idb react react-dom uuid valtio zod'
  await linkPackages(outside.path, packages.split(' '))
  const built = await buildPage(outside.path)
  outside.onEnd(built.remove)

  /** As before a deploy. It needs no more files once it is ready. */
  async function openOld(pattern) {
    notes.proxy.serveFilesFrom(await outside.serveFiles(built.path))
    const tab = await notes.open(pattern)
    notes.proxy.serveFilesFrom(notes.url)
    return tab
  }

  await test.step('in 3, the old tab leaves the new one’s writes, and both send its own', async () => {
    const [old, tab] = [await openOld(3), await notes.open(3)]
    notes.proxy.cut()
    await old.call('add', 2, 'old')
    await tab.hasPending(1)
    await tab.call('star', 1)
    await tab.type('Field', '!')
    await tab.hasPending(3)
    await tab.page.close()
    await notes.reconnect()
    await old.hasPending(0)
    expect(await notes.stored()).toEqual(['buy milk', 'old', 'Emma 1: 0'])

    const release = notes.proxy.holdWrites()
    const again = await notes.open(3)
    await old.call('add', 3, 'old again')
    await again.hasPending(3)
    release()
    await notes.settlesOn(again, ['buy milk!', 'old', 'old again', 'Emma 1: 1'])
    await old.hasPending(0)
    expect((await notes.takeHistory()).sort()).toEqual(['buy milk!', 'old', 'old again'])
    for (const each of context.pages()) await each.close()
  })

  await test.step('in 4, the new tab’s writes wait until the old one has closed', async () => {
    await notes.sql("DELETE FROM notes WHERE body LIKE 'old%'")
    const old = await openOld(4)
    const tab = await notes.visit(4)
    await tab.call('star', 1)
    await tab.call('add', 4, 'new')
    await old.call('add', 2, 'sent')
    await expect.poll(notes.stored).toEqual(['buy milk!', 'sent', 'Emma 1: 1'])
    await old.hasPending(0)
    notes.proxy.cut()
    await old.call('add', 3, 'unsent')
    await old.shows(['buy milk!', 'sent', 'unsent'])
    await tab.hasPending(2)

    await old.page.close()
    await tab.hasPending(3)
    await notes.reconnect()
    await notes.settlesOn(tab, ['buy milk!', 'sent', 'unsent', 'new', 'Emma 1: 2'])
    expect(await notes.takeHistory()).toEqual(['sent', 'unsent', 'new'])
  })
  expect(starsSentAsRows(notes)).toEqual([])
})
