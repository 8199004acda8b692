import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { blankPage, keptRecords } from '../notes/stored.ts'
import { expect, test, WITH_SERVICE_WORKER } from '../support/fixtures.ts'
import { root } from '../support/folders.ts'

const STARS = 'Emma 1: 0'
const UNKEPT = [/need the network to load/]

/** How many times a whole table has been asked for. */
const downloads = ({ proxy }) =>
  proxy.seen('shapes').filter(({ url }) => url.includes('offset=-1')).length

/** A new tab that cannot reach the API shows these, with nothing pending. */
async function startsOfflineWith(notes, lines: string[]) {
  const tab = await notes.visit(3, 'keepRows', (page) =>
    page.route('**/api/**', (route) => route.abort()),
  )
  await tab.ready()
  await tab.shows(lines)
  await tab.hasPending(0)
  await tab.page.close()
}

test(
  'with the service worker of the docs, kept rows show offline, and only changes are fetched',
  WITH_SERVICE_WORKER,
  async ({ notes, context }) => {
    const docs = await readFile(join(root, 'docs/client.md'), 'utf8')
    const [worker, register] = docs.split('## Kept rows')[1].match(/(?<=```js\n).*?(?=```)/gs)
    const script = { status: 200, headers: { 'Content-Type': 'text/javascript' }, body: worker }
    notes.proxy.faults.files = (forward, { url }) => (url === '/sw.js' ? script : forward())
    const tab = await notes.open(3, 'keepRows')
    await tab.page.evaluate(`${register}; navigator.serviceWorker.ready.then(() => {})`)
    await tab.call('add', 2, 'gone soon')
    await tab.box('Bound').fill('synced')
    await tab.call('star', 1)
    await notes.settlesOn(tab, ['synced', 'gone soon', 'Emma 1: 1'])
    const before = downloads(notes)

    notes.proxy.cut()
    notes.proxy.faults.files = () => {}
    await context.setOffline(true)
    await notes.sql("DELETE FROM notes WHERE body = 'gone soon'; UPDATE stars SET count = 7")
    await tab.reload()
    await tab.shows(['synced', 'gone soon', 'Emma 1: 1'])
    expect((await tab.takeRenders()).flatMap(({ lines }) => lines)).not.toContain('buy milk')
    await tab.call('star', 1)
    await tab.shows(['synced', 'gone soon', 'Emma 1: 2'])

    await context.setOffline(false)
    await notes.reconnect()
    await notes.settlesOn(tab, ['synced', 'Emma 1: 8'])
    expect(downloads(notes)).toBe(before)
  },
)

test('kept rows stay right through tabs that lag, folding, a new shape, and signing out', async ({
  notes,
}) => {
  const [tab, other] = [await notes.open(3, 'keepRows'), await notes.open(3, 'keepRows')]
  const records = () => keptRecords(tab.page, notes.user)

  await test.step('a write stays in the outbox until its row is stored', async () => {
    await other.page.evaluate(async (name) => {
      const opening = indexedDB.open(name)
      await new Promise((resolve) => opening.addEventListener('success', resolve))
      const store = opening.result.transaction('batches', 'readwrite').objectStore('batches')
      const hold = () => window.isReleased || store.count().addEventListener('success', hold)
      hold()
      opening.result.close()
    }, `write-patterns@${notes.user}:rows`)
    await tab.box('Bound').fill('held')
    await expect
      .poll(
        () =>
          notes.proxy.seen('shapes').filter(({ reply }) => `${reply?.body}`.includes('"held"'))
            .length,
      )
      .toBe(2)
    await tab.page.waitForFunction(() => window.app.writes.pending[0]?.status === 'accepted')
    await other.page.evaluate(() => Object.assign(window, { isReleased: true }) && undefined)
    for (const each of [tab, other]) await notes.settlesOn(each, ['held', STARS])
    await startsOfflineWith(notes, ['held', STARS])
  })

  await test.step('many batches are folded, and a tab that was behind takes nothing back', async () => {
    await other.page.route('**/api/**', (route) => route.abort())
    await other.page.evaluate(() => dispatchEvent(new Event('offline')))
    // The count is in each key, so this stands for nearly 200 batches.
    const all = await records()
    all.findLast(([[shape]]) => shape.includes('notes'))[0][1] = 197
    await keptRecords(tab.page, notes.user, all)
    await tab.call('add', 2, 'added')
    for (const count of [1, 2, 3, 4, 5]) {
      await notes.sql('UPDATE notes SET body = $1 WHERE body <> $2', `edit ${count}`, 'added')
      await tab.shows([`edit ${count}`, 'added', STARS])
    }
    const counts = (await records()).map(([[, count]]) => count)
    expect(Math.max(...counts)).toBeLessThan(10)

    await other.page.unrouteAll()
    await notes.reconnect()
    await other.shows(['edit 5', 'added', STARS])
    await startsOfflineWith(notes, ['edit 5', 'added', STARS])
  })

  await test.step('rows that are lost from storage come back with the next change', async () => {
    await keptRecords(tab.page, notes.user, [])
    await notes.sql("DELETE FROM notes WHERE body = 'added'; UPDATE stars SET count = 1")
    await tab.shows(['edit 5', 'Emma 1: 1'])
    await startsOfflineWith(notes, ['edit 5', 'Emma 1: 1'])
  })

  await test.step('a shape that starts over leaves none of its old rows', async () => {
    await notes.sql('TRUNCATE notes')
    await tab.call('add', 3, 'afresh')
    for (const each of [tab, other]) await notes.settlesOn(each, ['afresh', 'Emma 1: 1'])
    await startsOfflineWith(notes, ['afresh', 'Emma 1: 1'])
  })

  await expect(tab.alerts).toHaveCount(0)
  for (const { page } of [tab, other]) await page.evaluate(() => window.app.client.close())
  await tab.call('forget')
  expect(await tab.page.evaluate(() => indexedDB.databases())).toEqual([])
})

test('kept rows of format 1 open, and damaged or newer ones give way to the network', async ({
  notes,
  context,
}) => {
  const blank = await blankPage(notes, context)
  const fixture = await notes.fixture('kept-rows-format-1.json')
  async function loadsFromNetwork(alerts) {
    const tab = await notes.open(3, 'keepRows')
    await tab.shows(['buy milk', STARS])
    await expect(tab.alerts).toHaveText(alerts)
    await tab.page.close()
  }

  await keptRecords(blank, notes.user, fixture)
  await startsOfflineWith(notes, ['Kept 🥛', 'Emma 1: 2'])
  await loadsFromNetwork([])

  const good = await keptRecords(blank, notes.user)
  for (const damage of [{ rows: { a: 'b' } }, { snapshot: {} }, { offset: 'z' }]) {
    const damaged = good.map(([key, value]) => [key.with(3, 'z'), { ...value, ...damage }])
    await keptRecords(blank, notes.user, damaged)
    await loadsFromNetwork([])
    await startsOfflineWith(notes, ['buy milk', STARS])
  }

  await test.step('a database with nothing in it', async () => {
    await blank.evaluate((name) => {
      indexedDB.deleteDatabase(name)
      const opening = indexedDB.open(name)
      return new Promise((resolve) => {
        opening.onsuccess = () => resolve(opening.result.close())
      })
    }, `write-patterns@${notes.user}:rows`)
    await loadsFromNetwork([])
  })

  await keptRecords(blank, notes.user, fixture, 2)
  await loadsFromNetwork(UNKEPT)
  expect(await keptRecords(blank, notes.user, undefined, 2)).toEqual(fixture)
})

test('with IndexedDB full, blocked or hung, rows come from the network, with one message', async ({
  notes,
}) => {
  const hung = await notes.visit(3, 'keepRows', (page) =>
    page.addInitScript(() => {
      IDBFactory.prototype.open = () => new EventTarget()
      Object.defineProperty(IDBRequest, Symbol.hasInstance, {
        value: (given) => given instanceof EventTarget,
      })
    }),
  )
  const blocked = await notes.open(3, 'keepRows', (page) =>
    page.addInitScript(() => {
      IDBFactory.prototype.open = () => {
        throw new DOMException('Access is denied', 'SecurityError')
      }
    }),
  )
  const full = await notes.open(3, 'keepRows')
  await full.shows(['buy milk', STARS])
  // A full disk reaches the page as a transaction that aborts.
  await full.page.evaluate(() => {
    const { put } = IDBObjectStore.prototype
    IDBObjectStore.prototype.put = function (...args) {
      const request = put.apply(this, args)
      request.addEventListener('success', () => this.transaction.abort())
      return request
    }
  })

  await full.box('Bound').fill('synced')
  for (const tab of [full, blocked, hung]) {
    await notes.settlesOn(tab, ['synced', STARS])
    await expect(tab.alerts).toHaveText(UNKEPT)
  }
  // No note at all, rather than the one from before the write.
  await startsOfflineWith(notes, [STARS])
})

test('the lab’s switch gives pattern 3 alone an offline start, until it is switched off', async ({
  lab,
}) => {
  await lab.seed('Synced')
  const { page, panels } = await lab.openAll()
  const control = (name) => page.getByRole('checkbox', { name, exact: true })
  await expect(control('Keep rows')).not.toBeChecked()
  await control('Keep rows').check()
  await panels[2].add('Written')
  await lab.settlesOn(panels[2], ['Synced', 'Written'])

  await control('Offline').check()
  await page.reload()
  await panels[2].shows(['Synced', 'Written'])
  for (const panel of panels.slice(0, 2)) await panel.ready().then(() => panel.shows([]))

  await control('Keep rows').uncheck()
  await panels[2].shows([])
  const names = () => page.evaluate(async () => JSON.stringify(await indexedDB.databases()))
  await expect.poll(names).not.toContain(':rows')
})
