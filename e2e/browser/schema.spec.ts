import { gate } from '../support/fault-proxy.ts'
import { expect, orInAll, PATTERNS, test } from '../support/fixtures.ts'

const UID = 'abcdef01-2345-4678-9abc-def012345678'

function inEveryPattern(title: string, scenario) {
  for (const pattern of orInAll([3, 4], PATTERNS)) {
    test(`${title} (in ${pattern})`, ({ shop, context }) => scenario({ shop, context, pattern }))
  }
}

/** How often the page has asked for a whole table. */
const downloads = ({ proxy }, table: string) =>
  proxy.seen('shapes').filter(({ url }) => url.includes(`/${table}?`) && url.includes('offset=-1'))
    .length

const goOnline = ({ page }) => page.evaluate(() => dispatchEvent(new Event('online')))
const statuses = ({ page }) => page.evaluate(() => window.app.pending.map(({ status }) => status))

inEveryPattern('a row is one row, whatever its key', async ({ shop, pattern }) => {
  await shop.sql(`
    INSERT INTO members VALUES ('ann', 'red', 'lead'), ('ann', 'blue', 'cook'), ('bo', 'red', 'cook');
    INSERT INTO stock VALUES (1, 'bolt', 5), (2, 'bolt', 7);
    INSERT INTO shelves VALUES (0, 'Floor'), (10, 'Top');
    INSERT INTO tags VALUES ('a/"b"', 'Odd', 'A')`)
  const tab = await shop.open(pattern)

  await test.step('equal table objects share one stream', async () => {
    await shop.settlesOn(tab, await shop.stored())
    await expect(tab.page.locator('output')).toHaveText(['3', '3', '3', '3'])
    expect(downloads(shop, 'members')).toBe(1)
  })

  await test.step('composite, integer and natural keys are written', async () => {
    const release = shop.proxy.holdWrites()
    await tab.transact(
      ['update', 'members', { person: 'ann', team: 'blue', role: 'lead' }],
      ['delete', 'members', { person: 'ann', team: 'red' }],
      ['insert', 'members', { person: 'bo', team: 'blue', role: 'new' }],
    )
    await tab.transact(
      ['update', 'stock', { shop: 2, sku: 'bolt', left: 6 }],
      ['delete', 'stock', { shop: 1, sku: 'bolt' }],
      ['insert', 'stock', { shop: 1, sku: 'nut', left: 1 }],
    )
    await tab.transact(
      ['update', 'shelves', { number: 0, name: 'Low' }],
      ['delete', 'shelves', { number: 10 }],
      ['insert', 'shelves', { number: 100, name: 'Roof' }],
      ['update', 'tags', { code: 'a/"b"', label: 'Even' }],
      ['insert', 'tags', { code: '007', label: 'Spy' }],
    )
    const lines = [
      ...['members ann blue lead', 'members bo blue new', 'members bo red cook'],
      ...['shelves 0 Low', 'shelves 100 Roof', 'stock 1 nut 1', 'stock 2 bolt 6'],
      ...['tags 007 Spy', 'tags a/"b" Even'],
    ]
    await tab.hasPending(3)
    if (pattern > 1) await tab.shows(lines)
    release()
    await shop.settlesOn(tab, lines)
    await shop.sql('DELETE FROM members; DELETE FROM shelves; DELETE FROM stock')
  })

  await test.step('a key is used again, here and elsewhere', async () => {
    await tab.shows(['tags 007 Spy', 'tags a/"b" Even'])
    const resume = shop.proxy.stallStream('tags')
    await tab.transact(['delete', 'tags', { code: '007' }])
    await tab.transact(['insert', 'tags', { code: '007', label: 'Mine' }])
    await tab.transact(['delete', 'tags', { code: 'a/"b"' }])
    await expect.poll(shop.stored).toEqual(['tags 007 Mine'])
    if (pattern > 1) await tab.shows(['tags 007 Mine'])
    await shop.sql(`INSERT INTO tags VALUES ('a/"b"', 'Theirs', 'A')`)
    resume()
    await shop.settlesOn(tab, ['tags 007 Mine', 'tags a/"b" Theirs'])
    await shop.sql('DELETE FROM tags')
    await tab.shows([])
  })

  await test.step('a UUID in capitals is the same row, though replies are lost', async () => {
    const uid = UID.toUpperCase()
    const lines = ['stock 1 nut 1', 'suppliers Acme'].map((line) =>
      line.replace(/ Acme|$/, (name) => ` ${UID}${name}`),
    )
    shop.proxy.faults.writes = () => {}
    await tab.transact(
      ['insert', 'suppliers', { uid, name: 'Acne' }],
      ['insert', 'stock', { shop: 1, sku: 'nut', left: 1, supplier: uid }],
    )
    await tab.transact(['update', 'suppliers', { uid, name: 'Acme' }])
    if (pattern > 1) await tab.shows(lines)
    await tab.takeRenders()

    shop.proxy.faults.writes = (forward) => forward().then(() => {})
    await goOnline(tab)
    await expect.poll(shop.stored).toContainEqual(expect.stringContaining('suppliers'))
    // Once this shows, so has the echo that came before it.
    await shop.sql('UPDATE suppliers SET rating = 5')
    if (pattern > 1) await tab.expect('rows').toMatchObject({ suppliers: [{ rating: 5 }] })
    await shop.sql('UPDATE suppliers SET rating = NULL')
    await shop.reconnect()
    await shop.settlesOn(tab, lines)
    if (pattern === 1) return
    for (const render of await tab.takeRenders()) {
      expect(render.lines.map((line) => line.replace(/ 5$/, ''))).toEqual(lines)
    }
  })
  await tab.expect('notices').toEqual([])
})

inEveryPattern(
  'no write stalls in silence, or is sent wrongly',
  async ({ shop, context, pattern }) => {
    await shop.sql("INSERT INTO shelves VALUES (1, 'Old')")
    await context.clock.install()
    const tab = await shop.open(pattern)
    const first = (call) => tab.page.evaluate(`window.app.notices[0].${call}`)
    const withdraw = () => tab.page.evaluate(() => window.app.stuck.withdraw())

    await test.step('a write that changed nothing settles, and hides no later change', async () => {
      await tab.shows(['shelves 1 Old'])
      shop.proxy.cut()
      await tab.transact(['update', 'shelves', { number: 1, name: 'Main' }])
      await tab.hasPending(1)
      await shop.sql("UPDATE shelves SET name = 'Main'")
      await shop.reconnect()
      await shop.settlesOn(tab, ['shelves 1 Main'])
      await shop.sql("UPDATE shelves SET name = 'Theirs'")
      await tab.shows(['shelves 1 Theirs'])
    })

    await test.step('one that sync does not bring is named, and can be released', async () => {
      const resume = shop.proxy.stallStream('shelves')
      await tab.transact(['update', 'shelves', { number: 1, name: 'Late' }])
      await expect.poll(() => statuses(tab)).toEqual(['accepted'])
      await tab.expect('stuck').toBeUndefined()
      await context.clock.fastForward(10_000)
      const transactionId = await tab.page.evaluate(() => window.app.pending[0].id)
      await tab.expect('stuck').toMatchObject({ isAccepted: true, transactionId })
      await withdraw()
      await tab.hasPending(0)
      await tab.expect('stuck').toBeUndefined()
      await tab.expect('notices').toEqual([])
      resume()
      await shop.settlesOn(tab, ['shelves 1 Late'])
      await shop.sql('DELETE FROM shelves')
    })

    await test.step('a value that was refused is never resent as its description', async () => {
      await tab.page.evaluate((uid) => {
        window.app.write([['insert', 'suppliers', { uid, name: Number.NaN, details: new Set() }]])
      }, UID)
      await tab.expect('notices').toMatchObject([{ message: expect.stringContaining('NaN') }])
      if (pattern >= 3) await tab.reload()
      await tab.expect('notices').toMatchObject([{ canResend: true }])
      await first('resend()')
      await tab
        .expect('notices')
        .toMatchObject([{ message: expect.stringContaining('"name" cannot be sent') }])
      await first(`resend({ '${UID}': { name: 'Acme' } })`)
      await tab
        .expect('notices')
        .toMatchObject([{ message: expect.stringContaining('"details" cannot be sent') }])
      expect(await shop.stored()).toEqual([])
      await first(`resend({ '${UID}': { details: 3 } })`)
      await shop.settlesOn(tab, [`suppliers ${UID} Acme 3`])
      await tab.expect('notices').toEqual([])
      await shop.sql('DELETE FROM suppliers')
    })

    async function withdrawUnheard(row, fault) {
      const tried = gate()
      shop.proxy.faults.writes = async (forward) => {
        await fault(forward)
        tried.open()
        return { status: 502 }
      }
      await tab.transact(['insert', 'shelves', row])
      await tried.opened
      await context.clock.fastForward(3000)
      await tab.expect('stuck').toMatchObject({ status: 502 })
      shop.proxy.cut()
      await withdraw()
      await tab.expect('notices').toMatchObject([{ code: 'unconfirmed', canResend: false }])
      await first('resend()')
      await tab.hasPending(0)
    }

    await test.step('a withdrawn write that had been stored says so, and cannot be resent', async () => {
      await withdrawUnheard({ number: 2, name: 'Kept' }, (forward) => forward())
      if (pattern >= 3) await tab.reload()
      await shop.reconnect()
      await tab.expect('notices').toMatchObject([{ code: 'stored', canResend: false }])
      await shop.settlesOn(tab, ['shelves 2 Kept'])
      await first('dismiss()')
      await tab.expect('notices').toEqual([])
    })

    await test.step('one that had not can be resent, once the server has said so', async () => {
      await withdrawUnheard({ number: 3, name: 'Again' }, () => {})
      await shop.reconnect()
      await tab.expect('notices').toMatchObject([{ code: 'refused', canResend: true }])
      expect(await shop.stored()).toEqual(['shelves 2 Kept'])
      await first('resend()')
      await shop.settlesOn(tab, ['shelves 2 Kept', 'shelves 3 Again'])
      await tab.expect('notices').toEqual([])
    })
  },
)

inEveryPattern('rows and writes stay where they belong', async ({ shop, context, pattern }) => {
  await shop.sql(`
    INSERT INTO members VALUES ('ann', 'red'), ('ann', 'blue');
    INSERT INTO stock VALUES (1, 'bolt', -1)`)
  const members = ['members ann blue', 'members ann red']
  await context.clock.install()
  const tab = await shop.open(pattern)

  await test.step('a row that does not fit the schema is left out, in words', async () => {
    await tab
      .expect('trouble')
      .toMatchObject({ stock: expect.stringContaining('1 row is left out') })
    await tab.shows(members)
    await shop.sql('DELETE FROM stock')
    await tab.expect('trouble').toEqual({})
  })

  await test.step('two 500s in a row do not cost a download', async () => {
    let failures = 0
    shop.proxy.cut()
    shop.proxy.faults.shapes = (forward, { url }) =>
      url.includes('/members?') && ++failures <= 2 ? { status: 500 } : forward()
    await shop.sql("UPDATE members SET role = 'cook'")
    await tab.shows(members.map((line) => `${line} cook`))
    expect(failures).toBeGreaterThan(2)
    expect(downloads(shop, 'members')).toBe(1)
    await shop.sql('UPDATE members SET role = NULL')
  })

  await test.step('a write goes to the params that it was made with', async () => {
    shop.proxy.faults.writes = () => {}
    await tab.transact(['insert', 'tags', { code: 'a', label: 'Ours' }])
    await tab.hasPending(1)
    await tab.change({ org: 'B' })
    await tab.takeRenders()
    await tab.ready()
    await tab.transact(['insert', 'tags', { code: 'b', label: 'Theirs' }])
    await shop.reconnect()
    await expect
      .poll(() => shop.sql('SELECT code, org FROM tags ORDER BY code'))
      .toEqual([
        { code: 'a', org: 'A' },
        { code: 'b', org: 'B' },
      ])
    await tab.hasPending(0)
    await tab.shows([...members, 'tags b Theirs'])
    expect((await tab.takeRenders()).flatMap(({ lines }) => lines)).not.toContain('tags a Ours')
  })

  async function hasWrongKey(key = 'person') {
    const words = `is ["person","team"], but this app has ["${key}"]`
    // Trouble is told only once it has lasted a few seconds.
    const later = () =>
      context.clock
        .fastForward(1000)
        .then(() => tab.page.evaluate(() => window.app.trouble.members))
    await expect.poll(later, { intervals: [100] }).toContain(words)
  }

  await test.step('a key that does not tell rows apart is trouble, and merges none', async () => {
    if (pattern === 4) {
      await tab.change({ memberKey: 'person', sqlKey: 'person,team' })
      await hasWrongKey()
    }
    await tab.change({ memberKey: 'person', sqlKey: 'person' })
    await tab.shows(['tags b Theirs'])
    await hasWrongKey()
  })

  await test.step('so it is when the second such row comes later, after an outage', async () => {
    await tab.change({ memberKey: 'team', sqlKey: 'team' })
    await tab.shows([...members, 'tags b Theirs'])
    shop.proxy.cut()
    await shop.sql("INSERT INTO members VALUES ('bo', 'red')")
    await shop.reconnect()
    await hasWrongKey('team')
    await tab.shows([...members, 'tags b Theirs'])
  })
})

test('pattern 4 keeps each write that it has taken, whatever becomes of its database', async ({
  shop,
}) => {
  const loading = gate()
  shop.proxy.faults.files = (forward, { url }) =>
    url.endsWith('.wasm') ? loading.opened.then(forward) : forward()
  let tab = await shop.visit(4)
  const keepBusy = () =>
    tab.page.evaluate(() => void window.app.db.query('SELECT pg_sleep(60)').catch(() => {}))
  const lines = []

  await test.step('a reload while it is opening', async () => {
    await tab.transact(['insert', 'shelves', { number: 1, name: 'Opening' }])
    await tab.page.reload()
    loading.open()
    await tab.ready()
    lines.push('shelves 1 Opening')
    await shop.settlesOn(tab, lines)
  })

  await test.step('SQL with no intent runs, and says so if it fails', async () => {
    await tab.page.evaluate(() => {
      window.app.db.attempt([], ['INSERT INTO shelves VALUES (2, $1)', ['Plain']])
      window.app.db.attempt([], ['INSERT INTO shelves VALUES (2, $1)', ['Twice']])
    })
    lines.push('shelves 2 Plain')
    await shop.settlesOn(tab, lines)
    await tab.expect('notices').toMatchObject([{ typed: ['Twice'], canResend: false }])
    await tab.page.evaluate(() => window.app.notices[0].dismiss())
  })

  await test.step('the leading tab closes while it is busy', async () => {
    const second = await shop.open(4)
    await keepBusy()
    await tab.transact(['insert', 'shelves', { number: 3, name: 'Busy' }])
    const returned = second.page.evaluate(() =>
      window.app.db.transact("INSERT INTO shelves VALUES (4, 'Second') RETURNING name"),
    )
    await second.hasPending(1)
    await tab.hasPending(1)
    await tab.shows(lines)
    await tab.page.close()
    tab = second
    expect(await returned).toEqual([{ name: 'Second' }])
    lines.push('shelves 3 Busy', 'shelves 4 Second')
    await shop.settlesOn(tab, lines)
  })

  await test.step("a column's type changes, in the same page, under a pending write", async () => {
    shop.proxy.faults.writes = () => {}
    await tab.transact(['update', 'shelves', { number: 1, size: 'two' }])
    await tab.transact(['update', 'shelves', { number: 2, size: '2' }])
    await tab.expect('rows').toMatchObject({
      shelves: expect.arrayContaining([expect.objectContaining({ size: '2' })]),
    })
    await shop.sql('ALTER TABLE shelves ALTER size TYPE integer USING size::integer')
    await tab.change({ sizeType: 'integer' })
    lines[1] = 'shelves 2 Plain 2'
    await tab.shows(lines)
    await tab.hasPending(2)

    await shop.reconnect()
    await shop.settlesOn(tab, lines)
    await tab.expect('notices').toMatchObject([{ writes: [{ value: { size: 'two' } }] }])
    expect((await tab.takeRenders()).filter(({ problem }) => problem)).toEqual([])
  })
})
