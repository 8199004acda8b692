import { expect, orInAll, PATTERNS, test } from '../support/fixtures.ts'
import { poll } from '../tills/driver.ts'

const ONE = { count: 1 }

const loseReplies = ({ proxy }) => {
  proxy.faults.writes = (forward) => forward().then(() => {})
}
const sentTo = ({ proxy }, path: string) =>
  proxy.seen('writes').filter(({ url, reply }) => reply && url.startsWith(`/api/${path}`))

/** Resolves once the till has synced all that Postgres now holds. */
async function catchUp(tills, till) {
  await tills.sql('UPDATE items SET version = version + 1')
  const [{ version }] = await tills.sql('TABLE items')
  await till.expect('version').toBe(version)
}

// Opening PGlite is what costs, so each page makes many promises.
for (const pattern of orInAll([1, 3, 4], PATTERNS)) {
  test(`named writes keep their promises (in ${pattern})`, async ({ tills, browser, context }) => {
    await context.clock.install()
    const { proxy } = tills
    const till = await tills.open(pattern)
    const predicts = (...lines) => pattern > 1 && till.shows(lines)
    const step = (title: string, body) => test.step(title, () => tills.restock(till).then(body))

    await step('two offline devices that each take 1 from 10 end at 8', async () => {
      const device = await browser.newContext()
      const other = await tills.open(Math.min(pattern, 3), device)
      proxy.cut()
      for (const each of [till, other]) await each.run('take', ONE)
      await predicts('9')
      for (const each of [context, device]) await tills.reconnect(each)
      for (const each of [till, other]) await tills.settlesOn(each, '8')
      await device.close()
    })

    await step('with replies lost, the screen goes 10, 9 and never 8', async () => {
      loseReplies(tills)
      const before = sentTo(tills, 'take').length
      await till.run('take', ONE)
      await poll(() => sentTo(tills, 'take').length).toBeGreaterThan(before + 1)
      await catchUp(tills, till)
      await tills.reconnect()
      await tills.settlesOn(till, '9')
      expect(await till.screens()).toEqual(['10', '9'])
    })

    await step('named writes and row writes keep one order', async () => {
      const release = proxy.holdWrites()
      for (const [name, args, shown] of [
        ['take', { count: 8 }, '2'],
        ['items', { id: 1, stock: 5 }, '5'],
        ['take', { count: 4 }, '1'],
        ['items', { id: 1, stock: 30 }, '30'],
        ['take', { count: 21 }, '9'],
      ]) {
        await till.run(name, args)
        await predicts(shown)
      }
      await till.hasPending(5)
      release()
      await tills.settlesOn(till, '9')
      expect(await till.read('notices')).toEqual([])
      if (pattern > 1) expect(await till.screens()).toEqual(['10', '2', '5', '1', '30', '9'])
    })

    await step('later predictions are worked out again after a rejection', async () => {
      const releaseFirst = proxy.holdWrites()
      const before = proxy.seen('writes').length
      const refused = await till.run('take', { count: 11 })
      await predicts('-1')
      await till.run('take', { count: 2 })
      await predicts('-3')
      await till.run('take', { count: 3 })
      await predicts('-6')
      await poll(() => proxy.seen('writes').length).toBe(before + 1)
      const releaseRest = proxy.holdWrites()
      releaseFirst()
      const error = { message: 'Too few.', fields: { count: 'Too many.' } }
      await poll(refused).toMatchObject({ answered: { error }, synced: { error } })
      await predicts('5')
      releaseRest()
      await tills.settlesOn(till, '5')
      expect(await till.read('notices')).toMatchObject([{ ...error, call: { name: 'take' } }])
      if (pattern > 1) expect(await till.screens()).toEqual(['10', '-1', '-3', '-6', '5'])
    })

    await step(
      'two tables show together, and the server’s key replaces the temporary one',
      async () => {
        const resume = proxy.stallStream('sales')
        const sale = await till.run('sell', ONE)
        await poll(sale).toMatchObject({ answered: { status: 'accepted' } })
        if (pattern > 1) {
          await catchUp(tills, till)
          const [{ id }] = await till.read('sales')
          expect(id).toBeLessThan(0)
          const edit = await till.run('sales', { id, count: 2 })
          await poll(edit).toMatchObject({
            answered: { error: { message: expect.stringContaining('not synced yet') } },
          })
        }
        expect((await sale()).synced).toBeUndefined()
        resume()
        await tills.settlesOn(till, '9', 'sold 1')
        expect(await till.read('sales')).toEqual(await tills.sql('TABLE sales'))
        expect(await till.screens()).toEqual(['10', '9, sold 1'])
      },
    )

    await step(
      'a new row shows once while the other table is behind, and its old key is refused',
      async () => {
        const [release, resume] = [proxy.holdWrites(), proxy.stallStream('items')]
        const sale = await till.run('sell', ONE)
        await predicts('9', 'sold 1')
        const [predicted] = await till.read('sales')
        const resumeSales = proxy.stallStream('sales')
        release()
        await poll(sale).toMatchObject({ answered: { status: 'accepted' } })
        resumeSales()
        if (pattern > 1) await till.expect('sales').toEqual(await tills.sql('TABLE sales'))
        await till.expect('statuses').toEqual(['accepted'])
        resume()
        await tills.settlesOn(till, '9', 'sold 1')
        if (pattern === 1) return
        expect(await till.screens()).toEqual(['10', '9, sold 1'])
        await poll(await till.run('sales', { id: predicted.id, count: 2 })).toMatchObject({
          answered: { error: { message: expect.stringContaining('not synced yet') } },
        })
      },
    )

    await step('bad arguments are rejected at once, field by field', async () => {
      const before = proxy.seen('writes').length
      const bad = await till.run('take', { count: 'one' })
      const ending = { status: 'rejected', error: { fields: { count: expect.any(String) } } }
      expect(await bad()).toMatchObject({ answered: ending, synced: ending, isThenable: false })
      await poll(async () => (await till.read('notices')).at(-1)).toMatchObject(ending.error)
      expect(proxy.seen('writes')).toHaveLength(before)
    })

    await step('a row write has a handle too, which names the columns that failed', async () => {
      const bad = await till.run('items', { id: 1, stock: 101 })
      await poll(bad).toMatchObject({
        answered: { error: { fields: { stock: expect.any(String) } } },
      })
      await poll(await till.run('items', { id: 1, stock: 3 })).toMatchObject({
        answered: { status: 'accepted' },
        synced: { status: 'synced' },
      })
      await tills.settlesOn(till, '3')
    })

    for (const [name, title] of Object.entries({
      unpredicted: 'a write with no prediction is sent, and waits for sync',
      versioned: 'with no txid, `until` keeps the screen steady',
      noTxid: 'with neither, a write waits for a fresh read',
    })) {
      await step(title, async () => {
        const resume = proxy.stallStream()
        const write = await till.run(name, ONE)
        await poll(write).toMatchObject({ answered: { status: 'accepted' } })
        await context.clock.fastForward(1500)
        await till.expect('statuses').toEqual(['accepted'])
        expect((await write()).synced).toBeUndefined()
        resume()
        const { answered } = await write()
        await poll(write).toMatchObject({ synced: { ...answered, status: 'synced' } })
        await tills.settlesOn(till, '9')
        expect(await till.screens()).toEqual(['10', '9'])
      })
    }

    await step('a txid that never echoes holds nothing up in silence', async () => {
      await till.run('ignored', { count: 0 })
      await till.expect('statuses').toEqual(['accepted'])
      await context.clock.fastForward(1000)
      await tills.settlesOn(till, '10')

      await till.run('ignored', ONE)
      await till.expect('statuses').toEqual(['accepted'])
      await context.clock.fastForward(10_000)
      await till.expect('stuck').toMatchObject({ isAccepted: true })
      await till.page.evaluate(() => window.app.stuck.withdraw())
      await tills.settlesOn(till, '10')
    })

    await step('a handle says so when its client closes', async () => {
      proxy.stallStream()
      const accepted = await till.run('take', ONE)
      await poll(accepted).toMatchObject({ answered: { status: 'accepted' } })
      proxy.holdWrites()
      const unsent = await till.run('take', ONE)
      await till.hasPending(2)
      await till.page.evaluate(() => window.app.client.close())
      const closed = { status: 'closed' }
      await poll(accepted).toMatchObject({ synced: closed })
      await poll(unsent).toMatchObject({ answered: closed, synced: closed })
    })
  })
}

for (const pattern of [3, 4]) {
  test(`named writes outlast reloads and are shared by tabs (in ${pattern})`, async ({ tills }) => {
    const { proxy } = tills
    const till = await tills.open(pattern)

    await test.step('a write whose reply was lost is not predicted again after a reload', async () => {
      loseReplies(tills)
      await till.run('take', ONE)
      await poll(tills.stored).toEqual(['9'])
      await till.load()
      await catchUp(tills, till)
      await till.hasPending(1)
      expect(await till.screens()).toEqual(['9'])
    })

    await test.step('a write that this version does not know waits, and says so', async () => {
      await till.run('items', { id: 1, stock: 7 })
      await till.run('take', { count: 2 })
      await till.shows(['5'])
      await till.load('&without=take')
      await tills.reconnect()
      await till.expect('stuck').toMatchObject({ message: expect.stringContaining('"take"') })
      await till.hasPending(3)
      expect(await tills.stored()).toEqual(['9'])
      expect(sentTo(tills, 'changes')).toEqual([])
      await till.load()
      await tills.settlesOn(till, '5')
      expect(await till.screens()).toEqual(['5'])
    })

    await test.step('an accepted write is not sent again after a reload', async () => {
      await tills.restock(till)
      const resume = proxy.stallStream()
      await till.run('noReceipt', ONE)
      await till.run('noTxid', ONE)
      await till.expect('statuses').toEqual(['accepted', 'accepted'])
      await till.page.reload()
      await till.hasPending(2)
      resume()
      await tills.settlesOn(till, '8')
    })

    await test.step('with two tabs, an endpoint without receipts gets each write once', async () => {
      await tills.sql('UPDATE items SET stock = 100')
      const second = await tills.open(pattern)
      const writes = []
      for (let round = 0; round < 10; round++)
        writes.push(...(await Promise.all([till, second].map((tab) => tab.run('noReceipt', ONE)))))
      writes.push(await second.run('versioned', ONE))
      for (const write of writes) await poll(write).toMatchObject({ synced: { status: 'synced' } })
      const refused = await second.run('noReceipt', { count: 100 })
      await poll(refused).toMatchObject({ answered: { error: { message: 'Too few.' } } })
      for (const tab of [till, second]) await tills.settlesOn(tab, '79')
      expect(sentTo(tills, 'take/txid')).toHaveLength(22)
      for (const tab of [till, second]) expect((await tab.screens()).join()).toMatch(/^[\d,-]+$/)
    })
  })
}

test('a tab that takes the turn from a slow request neither repeats it nor complains (in 3)', async ({
  tills,
  context,
}) => {
  await context.clock.install()
  const [till, second] = [await tills.open(3), await tills.open(3)]
  const release = tills.proxy.holdWrites()
  await till.run('noReceipt', ONE)
  const waitingForTurn = () =>
    second.page.evaluate(async () => (await navigator.locks.query()).pending.length)
  for (const count of [1, 0]) {
    await poll(waitingForTurn).toBe(count)
    await context.clock.fastForward(3100)
  }
  release()
  for (const tab of [till, second]) await tills.settlesOn(tab, '9')
  expect(tills.proxy.seen('writes')).toHaveLength(1)
  // Either tab may have been the one to send. That one can have waited long enough to say so.
  for (const tab of [till, second])
    for (const screen of await tab.screens()) expect(screen).toMatch(/^(10|9)$|no reply/)
})
