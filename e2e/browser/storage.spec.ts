import { readFile } from 'node:fs/promises'
import { gate } from '../support/fault-proxy.ts'
import {
  expect,
  onlyInAll,
  orInAll,
  PATTERNS,
  test,
  WITH_SERVICE_WORKER,
} from '../support/fixtures.ts'
import { panelOf } from '../support/panel.ts'
import { readPages } from '../support/stored-pages.ts'

const storedWrites = (page) =>
  page.evaluate(() =>
    Object.entries(localStorage)
      .filter(([key]) => key.includes(':outbox:'))
      .sort(),
  )

test('with localStorage full, pattern 3 says so, and still delivers', async ({ lab }) => {
  const panel = await lab.open(3)
  await panel.page.evaluate(() => {
    for (let size = 2 ** 22, count = 0; size >= 1; ) {
      try {
        localStorage.setItem(`${count++}`, 'x'.repeat(size))
      } catch {
        size /= 2
      }
    }
  })
  const release = lab.proxy.holdWrites()
  await panel.add('A')
  await panel.add('B')
  await expect(panel.alerts).toHaveText([/Storage is full or blocked/])
  release()
  await lab.settlesOn(panel, ['A', 'B'])
})

test('with localStorage blocked, the page loads and pattern 3 says so', async ({
  lab,
  context,
}) => {
  await context.addInitScript(() => {
    Object.defineProperty(window, 'localStorage', {
      get() {
        throw new DOMException('Access is denied', 'SecurityError')
      },
    })
  })
  const { panels } = await lab.openAll()
  await expect(panels[2].alerts).toHaveText([/Storage is blocked/])
  await panels[2].add('A')
  for (const panel of panels) await lab.settlesOn(panel, ['A'])
})

for (const [kind, text, message] of [
  ['damaged', '{"format":1,"id":', /damaged/],
  ['newer', '{"format":999,"anything":true}', /newer version/],
]) {
  test(`pattern 3 leaves a ${kind} write as it is, and sends the rest`, async ({ lab }) => {
    const panel = await lab.open(3)
    lab.proxy.cut()
    await panel.add('Readable')
    const key = `write-patterns.${lab.room}:outbox:todos:unreadable`
    await panel.page.evaluate(([name, value]) => localStorage.setItem(name, value), [key, text])
    await lab.open(3, panel.page)
    lab.proxy.restore()

    await lab.settlesOn(panel, ['Readable'])
    await expect(panel.alerts).toHaveText([message])
    expect(await storedWrites(panel.page)).toEqual([[key, text]])
  })
}

for (const format of [1, 2]) {
  test(`pattern 3 opens format ${format}'s stored writes whole`, async ({ lab }) => {
    const fixture = await readFile(
      new URL(`../fixtures/pattern-3-format-${format}.json`, import.meta.url),
      'utf8',
    )
    // Row ids are unique across rooms, and this may not be the database's first run.
    const stored = JSON.parse(
      fixture.replaceAll('.lobby:', `.${lab.room}:`).replaceAll('aaaaaaaa', lab.room.slice(5)),
    )
    const panel = await lab.open(3)
    await panel.page.evaluate(
      (entries) => Object.assign(localStorage, entries) && undefined,
      stored,
    )
    await lab.open(3, panel.page)

    await lab.settlesOn(panel, ['✓ Unsent 🥛'])
    expect(await lab.history()).toEqual([
      'insert Unsent 🥛',
      'update Unsent 🥛',
      'insert Dropped',
      'delete Dropped',
    ])
    await expect(panel.alerts).toHaveText([/“Kept #reject”/])
  })
}

for (const [name, files] of [
  ['WebAssembly', /\.wasm/],
  ...orInAll([], [['worker', /\/worker-/]]),
  ['chunk', /local-database.*\.js/],
]) {
  test(
    `when its ${name} cannot load, pattern 4 explains, and the others work`,
    WITH_SERVICE_WORKER,
    async ({ lab, context }) => {
      lab.proxy.faults.files = (forward, { url }) => (files.test(url) ? { status: 404 } : forward())
      const page = await lab.visit()
      const panels = PATTERNS.map((pattern) => panelOf(page, pattern))
      await expect(panels[3].alerts).toHaveText([/not available|did not load/])
      await panels[2].add('A')
      for (const panel of panels.slice(0, 3)) await lab.settlesOn(panel, ['A'])

      lab.proxy.restore()
      await page.close()
      await (await lab.open(4, await context.newPage())).shows(['A'])
    },
  )
}

// copy.spec.ts opens one with no data directory too.
onlyInAll(() => {
  test('without OPFS or a ready-made data directory, pattern 4 is as durable as ever', async ({
    lab,
  }) => {
    lab.proxy.faults.files = async (forward, { url }) => {
      const reply = url.endsWith('.tgz') ? { status: 404 } : await forward()
      const withoutOpfs = `delete StorageManager.prototype.getDirectory;${reply.body}`
      return url.includes('/worker-') ? { ...reply, body: withoutOpfs } : reply
    }
    const panel = await lab.open(4)
    lab.proxy.cut()
    await panel.add('Unsent')
    await panel.shows(['Unsent'])
    await lab.open(4, panel.page)
    lab.proxy.restore()
    await lab.settlesOn(panel, ['Unsent'])
  })
})

test('when its storage fills, pattern 4 says so, gives the text back, and stays whole', async ({
  lab,
  context,
}) => {
  const panel = await lab.open(4)
  lab.proxy.cut()
  await panel.add('Stored')
  await panel.shows(['Stored'])
  // A full disk reaches the worker as a transaction that aborts part of the way through.
  const [worker] = panel.page.workers()
  await worker.evaluate(() => {
    const { put } = IDBObjectStore.prototype
    IDBObjectStore.prototype.put = function (...args) {
      const request = put.apply(this, args)
      request.addEventListener('success', () => this.transaction.abort())
      return request
    }
  })
  await panel.add('Typed')
  await expect(panel.alerts).toHaveText([/nothing can be saved/, /“Typed”.*not saved/])
  await panel.shows(['Stored'])

  await panel.page.close()
  lab.proxy.restore()
  await lab.settlesOn(await lab.open(4, await context.newPage()), ['Stored'])
})

/** Puts records into pattern 4's storage, from a page that does not run it. */
async function storePages(lab, records, version = 1) {
  const { page } = await lab.open(1)
  const name = `write-patterns.${lab.room}.todos`
  const inDatabase = ([database, wanted, given]) =>
    new Promise((resolve) => {
      const opening = indexedDB.open(database, wanted)
      opening.onupgradeneeded = () => opening.result.createObjectStore('pages')
      opening.onsuccess = () => {
        const store = opening.result.transaction('pages', 'readwrite').objectStore('pages')
        for (const [key, value] of JSON.parse(given)) {
          store.put(
            typeof value === 'string'
              ? Uint8Array.from(atob(value), (c) => c.charCodeAt(0))
              : value,
            key,
          )
        }
        const count = store.count()
        store.transaction.oncomplete = () => resolve(count.result)
        opening.result.close()
      }
    })
  const encoded = records.map(([key, value]) => [
    key,
    Buffer.isBuffer(value) ? value.toString('base64') : value,
  ])
  await page.evaluate(inDatabase, [name, version, JSON.stringify(encoded)])
  return () => page.evaluate(inDatabase, [name, version, '[]'])
}

test("pattern 4 opens format 1's database whole", async ({ lab }) => {
  await storePages(lab, await readPages('pattern-4-format-1.br'))
  lab.proxy.cut()
  const panel = await lab.open(4)
  await panel.shows(['✓ Synced', 'Unsent 🥛'])
  await expect(panel.alerts).toHaveText([/“Kept #reject”/])

  const id = await panel.row('Synced').getAttribute('data-todo-id')
  await lab.sql(
    "INSERT INTO todos (room, id, title, created_at) VALUES ($1, $2, 'Synced', '2026-01-01')",
    id,
  )
  lab.proxy.restore()
  await lab.settlesOn(panel, ['✓ Synced', 'Unsent 🥛'])
})

for (const [kind, version, message] of [
  ['damaged', 1, /damaged/],
  ['newer', 2, /newer version/],
]) {
  test(`pattern 4 leaves a ${kind} database as it is`, async ({ lab }) => {
    const countRecords = await storePages(lab, [[['/base', -1], null]], version)
    await expect(panelOf(await lab.visit('only=4'), 4).alerts).toHaveText([message])
    expect(await countRecords()).toBe(1)
  })
}

test(
  'pattern 4 starts afresh after a first visit that was cut short',
  WITH_SERVICE_WORKER,
  async ({ lab }) => {
    await lab.seed('A')
    const { opened, open } = gate()
    lab.proxy.faults.files = (forward, { url }) =>
      url.endsWith('.wasm') ? opened.then(forward) : forward()
    const page = await lab.visit('only=4')
    await expect
      .poll(() => lab.proxy.seen('files').some(({ url }) => url.endsWith('.wasm')))
      .toBe(true)
    await page.close()
    open()
    await (await lab.open(4)).shows(['A'])
  },
)

test(
  'pattern 4 holds a write until its code can load, and then opens by itself',
  WITH_SERVICE_WORKER,
  async ({ lab }) => {
    lab.proxy.faults.files = (forward, { url }) =>
      url.includes('/worker-') ? undefined : forward()
    const panel = panelOf(await lab.visit('only=4'), 4)
    await expect(panel.alerts).toHaveText([/Writes wait on this device until it loads/])
    await panel.add('Patient')
    lab.proxy.restore()
    await lab.settlesOn(panel, ['Patient'])
    await expect(panel.alerts).toHaveCount(0)
  },
)

test('pattern 4 says so when a stored write cannot be read', async ({ lab }) => {
  const panel = await lab.open(4)
  lab.proxy.cut()
  await panel.page.getByRole('button', { name: 'Look inside' }).click()
  await panel.page
    .getByRole('textbox', { name: 'SQL' })
    .fill("SELECT log_change('todos', gen_random_uuid()::text, 'upsert', '{}', NULL)")
  await panel.page.getByRole('button', { name: 'Run SQL' }).click()
  await expect(panel.alerts).toHaveText([/cannot be read/])
})
