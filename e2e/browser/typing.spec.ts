import { expect, orInAll, PATTERNS, test } from '../support/fixtures.ts'

const STARS = 'Emma 1: 0'
const SENTENCE = ', and whatever else the shop on the corner still has this late in the night'

/** Resolves once the sender has tried again, after the pause in which it waits for more keys. */
async function triesAgain(notes) {
  const tries = () => notes.proxy.seen('writes').length
  const before = tries()
  await expect.poll(tries, { intervals: [50] }).toBeGreaterThan(before)
}

for (const pattern of orInAll([2, 4], PATTERNS)) {
  test(`in ${pattern}, typed text keeps its caret, makes few receipts, and keeps its order`, async ({
    notes,
  }) => {
    const tab = await notes.open(pattern)
    let text = 'buy some fresh milk'

    await test.step('fast keys in mid-text', async () => {
      await tab.type('Field', 'some fresh ', 4)
      await notes.settlesOn(tab, [text, STARS])
    })

    await test.step('75 keys make few receipts, and the text never goes back', async () => {
      const before = await notes.countReceipts()
      await tab.takeRenders()
      await tab.type('Field', SENTENCE)
      text += SENTENCE
      await notes.settlesOn(tab, [text, STARS])
      const lengths = (await tab.takeRenders()).map(({ field }) => field.length)
      expect(lengths).toEqual(lengths.toSorted((a, b) => a - b))
      expect((await notes.countReceipts()) - before).toBeLessThanOrEqual(5)
    })

    await test.step('a write whose reply is lost is not replaced, nor is one before another write', async () => {
      await notes.takeHistory()
      notes.proxy.faults.writes = (forward) => forward().then(() => {})
      await tab.box('Field').fill('a')
      await expect.poll(notes.stored).toEqual(['a', STARS])
      await tab.type('Field', 'bc')
      await tab.call('add', 2, 'between')
      await tab.type('Field', 'de')
      await tab.hasPending(4)
      await notes.reconnect()
      await notes.settlesOn(tab, ['abcde', 'between', STARS])
      expect(await notes.takeHistory()).toEqual(['a', 'abc', 'between', 'abcde'])
    })

    await test.step("keys for the app's own endpoint replace each other too", async () => {
      notes.proxy.faults.writes = (forward) => forward().then(() => {})
      await tab.box('Named').fill('buy milk')
      await expect.poll(notes.takeHistory).toEqual(['buy milk'])
      await tab.type('Named', 'some fresh ', 4)
      await tab.hasPending(2)
      await notes.reconnect()
      await notes.settlesOn(tab, ['buy some fresh milk', 'between', STARS])
      expect(await notes.takeHistory()).toEqual(['buy some fresh milk'])
    })

    if (pattern === 1) return
    await test.step('an input that is bound straight to the row keeps its caret too', async () => {
      await tab.box('Bound').fill('buy milk')
      await tab.type('Bound', 'some fresh ', 4)
      await notes.settlesOn(tab, ['buy some fresh milk', 'between', STARS])
    })
  })
}

/** The characters that the unsent writes take. */
const sizeOf = (tab) =>
  tab.page.evaluate(async () => {
    const changes = window.app.db ? await window.app.db.query('TABLE stored.changes') : []
    const all = [...Object.entries(localStorage), ...changes.map(Object.values)]
    return JSON.stringify(all, (_, value) => (typeof value === 'bigint' ? 0 : value)).length
  })

for (const pattern of [3, 4]) {
  test(`in ${pattern}, 100 keys offline are stored as two edits, which reloads and tabs share`, async ({
    notes,
    context,
  }) => {
    await context.clock.install()
    let text = 'A long note. '.repeat(154).slice(0, 2000)
    await notes.sql('UPDATE notes SET body = $1', text)
    await notes.takeHistory()
    const [tab, other] = [await notes.open(pattern), await notes.open(pattern)]
    async function type(where, keys) {
      await expect(where.box('Field')).toHaveValue(text)
      await where.type('Field', keys)
      text += keys
    }
    notes.proxy.cut()

    await type(tab, '!')
    const first = text
    await triesAgain(notes)
    const oneEdit = await sizeOf(tab)
    await type(other, 'x'.repeat(49))
    await other.hasPending(2)
    // The person pauses, and the network seems to come back.
    await context.clock.fastForward(600)
    await Promise.all([
      triesAgain(notes),
      tab.page.evaluate(() => dispatchEvent(new Event('online'))),
    ])
    await type(tab, 'y'.repeat(50))
    await tab.hasPending(2)
    expect(await sizeOf(tab)).toBeLessThan(oneEdit * 2.1)

    await type(tab, ' reload')
    await tab.reload()
    await tab.hasPending(2)
    await notes.reconnect()
    for (const each of [tab, other]) await notes.settlesOn(each, [text, STARS])
    expect(await notes.takeHistory()).toEqual([first, text])
  })
}

test('in 3, a page back from the back/forward cache drops text that was typed over meanwhile', async ({
  notes,
}) => {
  const [typist, cached] = [await notes.open(3), await notes.open(3)]
  notes.proxy.cut()
  await typist.call('add', 2, 'first')
  await typist.type('Field', '!')
  await cached.hasPending(2)
  // An automated browser caches no page, so this does to it what a real one would.
  await cached.page.route('**/changes*', (route) => route.abort())
  await cached.page.evaluate(() => {
    dispatchEvent(new PageTransitionEvent('pagehide', { persisted: true }))
    addEventListener('storage', (event) => event.stopImmediatePropagation(), true)
  })
  await typist.type('Field', '?')
  await notes.reconnect()
  await notes.settlesOn(typist, ['buy milk!?', 'first', STARS])

  await cached.page.evaluate(() =>
    dispatchEvent(new PageTransitionEvent('pageshow', { persisted: true })),
  )
  await cached.page.unrouteAll()
  await notes.reconnect()
  await cached.hasPending(0)
  expect(await notes.takeHistory()).toEqual(['first', 'buy milk!?'])
})
