import { expense, move, project } from '../expenses/driver.ts'
import { directText, sampleValues, storedText } from '../expenses/samples.ts'
import { gate } from '../support/fault-proxy.ts'
import { expect, guarantee, guaranteeIn, test } from '../support/fixtures.ts'

const deleteExpense = (app, { id }) =>
  app.sql('DELETE FROM test_expenses.expenses WHERE id = $1', id)

/** Only the next request is slow, so any that is sent beside it overtakes it. */
function holdNextWrite({ proxy }) {
  const [arrival, release] = [gate(), gate()]
  proxy.faults.writes = (forward) => {
    proxy.faults.writes = (next) => next()
    arrival.open()
    return release.opened.then(forward)
  }
  return { arrived: arrival.opened, release: release.open }
}

/** Whether the page has read this text in a table's stream, and has asked for more if it must. */
function hasRead({ proxy }, table: string, text: string) {
  const polls = proxy.seen('shapes').filter(({ url }) => url.includes(`/shapes/${table}`))
  const read = polls.filter((poll) => poll.reply?.events || poll !== polls.at(-1))
  return read.some(({ reply }) => reply?.body.includes(text))
}

/** What was on screen, with each unchanged render left out. */
function statesOf(renders) {
  const all = renders.map(({ lines }) => lines)
  return all.filter((lines, index) => `${lines}` !== `${all[index - 1]}`)
}

guaranteeIn(3)(
  'ordered',
  'a child follows its parent, and a cascade follows the move that escapes it',
  async ({ app, pattern }) => {
    const [home, trip] = [project('Home'), project('Trip')]
    const taxi = expense(trip, 'Taxi', 20n)
    await app.seed([home])
    const tab = await app.open(pattern)

    const parent = holdNextWrite(app)
    await tab.transact(['insert', 'projects', trip])
    await parent.arrived
    await tab.transact(['insert', 'expenses', taxi])
    await tab.transact(['insert', 'expenses', expense(trip, 'Lunch', 10n)])
    // Their request overtakes the held one, and carries its write too.
    await app.settlesOn(tab, ['Home = 0', 'Trip = 30', 'Trip/Lunch', 'Trip/Taxi'])
    parent.release()

    const moving = holdNextWrite(app)
    await tab.transact(move(taxi, home))
    await moving.arrived
    await tab.transact(['delete', 'projects', trip])
    await app.settlesOn(tab, ['Home = 20', 'Home/Taxi'])
    moving.release()
    await expect(tab.notices).toHaveCount(0)
  },
)

guarantee(
  'atomic',
  'a rejection undoes the whole step, and gives one notice that can be corrected and resent',
  async ({ app, pattern }) => {
    const [home, trip] = [project('Home'), project('Trip')]
    const [taxi, lunch] = [expense(trip, 'Taxi', 20n), expense(trip, 'Lunch', 10n)]
    await app.seed([home, trip], [taxi, lunch])
    const tab = await app.open(pattern)

    await test.step('two moves, while someone deletes one', async () => {
      const { arrived, release } = holdNextWrite(app)
      await tab.transact(move(taxi, home), move(lunch, home))
      await arrived
      await deleteExpense(app, lunch)
      release()
      await expect(tab.notices).toHaveCount(1)
      await app.settlesOn(tab, ['Home = 0', 'Trip = 20', 'Trip/Taxi'])
      await tab.page.evaluate(() => window.app.tracker.notices[0].dismiss())
      await expect(tab.notices).toHaveCount(0)
    })

    await test.step('a rejected parent, with its dependants', async () => {
      const nameless = project('')
      const paint = expense(nameless, 'Paint', 5n)
      const release = app.proxy.holdWrites()
      await tab.transact(['insert', 'projects', nameless])
      await tab.transact(['insert', 'expenses', paint], move(taxi, nameless))
      await tab.transact(['update', 'expenses', { id: paint.id, cents: 2n ** 53n + 1n }])
      await tab.transact(['insert', 'expenses', expense(home, 'Soap', 1n)])
      await tab.hasPending(4)
      release()
      await app.settlesOn(tab, ['Home = 1', 'Home/Soap', 'Trip = 20', 'Trip/Taxi'])
      await expect(tab.notices).toHaveText(['A project needs a name.'])

      const corrections = { [nameless.id]: { name: 'Shed' } }
      await tab.page.evaluate((all) => window.app.tracker.notices[0].resend(all), corrections)
      const shed = ['Shed = 9007199254741013', 'Shed/Paint', 'Shed/Taxi']
      await app.settlesOn(tab, ['Home = 1', 'Home/Soap', ...shed, 'Trip = 0'])
      await expect(tab.notices).toHaveCount(0)
    })
  },
)

guarantee(
  'atomic',
  'a step over two tables never shows in part, and settles though one of them brings no echo',
  async ({ app, pattern }) => {
    const home = project('Home')
    const [taxi, lunch] = [expense(home, 'Taxi', 20n), expense(home, 'Lunch', 10n)]
    await app.seed([home], [taxi, lunch])
    const tab = await app.open(pattern)
    let before = ['Home = 30', 'Home/Lunch', 'Home/Taxi']
    await tab.shows(before)

    async function withOneStreamLate(late, early, to, steps, after) {
      await tab.takeRenders()
      const resume = app.proxy.stallStream(late)
      await tab.transact(['insert', 'projects', to], ...steps)
      await expect.poll(() => hasRead(app, early, to.id)).toBe(true)
      await expect
        .poll(() => tab.page.evaluate(() => window.app.tracker.writes.pending[0]?.status))
        .toBe('accepted')
      await tab.shows(pattern === 1 ? before : after)
      resume()
      await app.settlesOn(tab, after)
      const renders = [{ lines: before }, ...(await tab.takeRenders())]
      expect(statesOf(renders)).toEqual([before, after])
      before = after
    }

    const [trip, work] = [project('Trip'), project('Work')]
    await withOneStreamLate(
      'expenses',
      'projects',
      trip,
      [move(taxi, trip)],
      ['Home = 10', 'Home/Lunch', 'Trip = 20', 'Trip/Taxi'],
    )
    await withOneStreamLate(
      'projects',
      'expenses',
      work,
      [move(taxi, work), ['delete', 'projects', trip]],
      ['Home = 10', 'Home/Lunch', 'Work = 20', 'Work/Taxi'],
    )

    await test.step('the delete of a deleted row, beside a change in the other table', async () => {
      const { arrived, release } = holdNextWrite(app)
      const rename = ['update', 'projects', { id: home.id, name: 'House' }]
      await tab.transact(['delete', 'expenses', lunch], rename)
      await arrived
      await deleteExpense(app, lunch)
      release()
      await app.settlesOn(tab, ['House = 0', 'Work = 20', 'Work/Taxi'])
    })

    await test.step("writes outside the shape's own where", async () => {
      const [old, older] = [
        project('Old', { archived: true }),
        project('Older', { archived: true }),
      ]
      await tab.transact(['insert', 'projects', old])
      await tab.transact(['update', 'projects', { id: home.id, archived: true }])
      await tab.transact(
        ['insert', 'projects', older],
        ['update', 'expenses', { id: taxi.id, cents: 25n }],
      )
      await expect
        .poll(() => app.stored())
        .toEqual(['House = 0', 'Old = 0', 'Older = 0', 'Work = 25', 'Work/Taxi'])
      await tab.hasPending(0)
      await tab.shows(['Work = 25', 'Work/Taxi'])
    })
    await expect(tab.notices).toHaveCount(0)
  },
)

guarantee(
  'exact',
  'every type survives storage, the API and the stream, and what cannot is refused alone',
  async ({ app, pattern }) => {
    const trip = project('Trip')
    // JavaScript can hold neither these microseconds nor this number.
    const taxi = expense(trip, 'Taxi', 20n, {
      tags: ['tax', 'travel'],
      paid_at: '2030-01-31 12:00:00.123456+00',
      details: '{"n": 9007199254740993}',
    })
    await app.seed([trip], [taxi])
    const taxiBefore = await storedText(app.sql, taxi)
    const samples = sampleValues(60).map((values) => expense(trip, '', 0n, values))
    const plain = expense(trip, 'Plain', 5n, { currency: 'eur' })
    const tab = await app.open(pattern)
    await tab.shows(['Trip = 20', 'Trip/Taxi'])

    async function readsBackSamples() {
      const shown = new Map((await tab.expenses()).map((row) => [row.id, row]))
      for (const sample of samples) {
        const { number: _, edits: __, currency: ___, ...read } = shown.get(sample.id)
        expect(read).toEqual(sample)
      }
    }

    app.proxy.cut()
    await tab.transact(...samples.map((row) => ['insert', 'expenses', row]))
    await tab.transact(['update', 'expenses', { id: taxi.id, amount: '1.50' }])
    await tab.transact(['insert', 'expenses', expense(trip, 'NaN', 1n, { rate: Number.NaN })])
    await tab.transact(['insert', 'expenses', expense(trip, 'a\0b', 1n)])
    await tab.page.evaluate(
      (row) =>
        window.app.tracker.transact([
          ['insert', 'expenses', { ...row, details: new Map([[1, 2]]) }],
        ]),
      expense(trip, 'Map', 1n),
    )
    await tab.transact(['insert', 'expenses', plain])
    await expect(tab.notices).toHaveText([
      /cannot hold .*NaN/,
      /cannot hold .*NUL/,
      /cannot hold .*Map/,
    ])
    await tab.hasPending(3)

    if (pattern >= 3) await tab.reload()
    await tab.hasPending(3)
    if (pattern >= 2) await readsBackSamples()
    await app.sql("UPDATE test_expenses.expenses SET note = 'Cab' WHERE id = $1", taxi.id)
    await app.reconnect()
    await tab.hasPending(0)

    for (const sample of samples) {
      expect(await storedText(app.sql, sample)).toEqual(await directText(app.sql, sample))
    }
    expect(await storedText(app.sql, taxi)).toEqual({ ...taxiBefore, amount: '1.50', note: 'Cab' })
    await expect.poll(async () => (await tab.expenses()).length).toBe(samples.length + 2)
    await readsBackSamples()

    const [{ number }] = await app.sql(
      'SELECT number FROM test_expenses.expenses WHERE id = $1',
      plain.id,
    )
    expect((await tab.expenses()).find(({ id }) => id === plain.id)).toMatchObject({
      ...plain,
      tags: [],
      currency: 'EUR',
      number: BigInt(number),
    })
  },
)

guarantee(
  'owned',
  "a write waits for its author, and the next user sees none of the last one's",
  async ({ app, pattern }) => {
    const { a, b } = app
    const [trip, shop] = [project('Trip'), project('Shop')]
    const taxi = expense(trip, 'Taxi', 20n)
    await app.seed([trip], [taxi])
    await app.seed([shop], [], b)
    const tab = await app.open(pattern)

    async function neverMixed(...tabs) {
      for (const each of tabs) {
        for (const { user, lines } of await each.takeRenders()) {
          expect(`${lines}`).not.toMatch(user === a ? /Shop|Pens|Ink/ : /Trip|Taxi|Gift|Party/)
        }
      }
    }

    await test.step('A writes offline and logs out, and B logs in', async () => {
      app.proxy.cut()
      await tab.transact(
        ['insert', 'projects', project('Gift')],
        ['update', 'expenses', { id: taxi.id, cents: 25n }],
      )
      await tab.hasPending(1)
      await tab.logOut()
      await app.reconnect()
      await tab.logIn(b)
      await tab.shows(['Shop = 0'])
      const pendingForB = await tab.page.evaluate(
        (b) => window.app.renders.filter(({ user, pending }) => user === b && pending > 0),
        b,
      )
      expect(pendingForB).toEqual([])
      await tab.transact(['insert', 'expenses', expense(shop, 'Pens', 3n)])
      await app.settlesOn(tab, ['Shop = 3', 'Shop/Pens'], b)
      expect(await app.stored(a)).toEqual(['Trip = 20', 'Trip/Taxi'])

      await tab.logIn(a)
      await app.settlesOn(tab, ['Gift = 0', 'Trip = 25', 'Trip/Taxi'])
    })

    await test.step('a second tab changes the cookie under the first', async () => {
      const second = await app.open(pattern)
      app.proxy.cut()
      await tab.transact(
        ['insert', 'projects', project('Party')],
        ['update', 'expenses', { id: taxi.id, cents: 30n }],
      )
      await second.logIn(b)
      await app.reconnect()
      await expect
        .poll(() =>
          app.proxy
            .seen('writes')
            .some(({ body, reply }) => body.includes('Party') && reply?.status === 401),
        )
        .toBe(true)
      await second.transact(['insert', 'expenses', expense(shop, 'Ink', 4n)])
      await app.settlesOn(second, ['Shop = 7', 'Shop/Ink', 'Shop/Pens'], b)
      await tab.hasPending(1)
      expect(await app.stored(a)).toEqual(['Gift = 0', 'Trip = 25', 'Trip/Taxi'])

      await second.logIn(a)
      await app.reconnect()
      for (const each of [tab, second]) {
        await app.settlesOn(each, ['Gift = 0', 'Party = 0', 'Trip = 30', 'Trip/Taxi'])
        await expect(each.notices).toHaveCount(0)
      }
      await neverMixed(tab, second)
    })

    expect(await tab.expenses()).toMatchObject([{ edits: 2 }])
    expect(await app.stored(b)).toEqual(['Shop = 7', 'Shop/Ink', 'Shop/Pens'])
  },
)

test('three tabs of two shapes each leave connections free, and all write and sync', async ({
  app,
}) => {
  // Pattern 2's tabs share nothing, so each hears of the others only through its own streams.
  const tabs = [await app.open(2), await app.open(2), await app.open(2)]
  await expect.poll(app.proxy.openPolls).toBe(4)

  let mostPolls = 0
  app.proxy.faults.shapes = app.proxy.faults.writes = (forward) => {
    mostPolls = Math.max(mostPolls, app.proxy.openPolls())
    return forward()
  }
  await Promise.all(
    tabs.map((tab, index) => {
      const own = project(`P${index}`)
      return tab.transact(
        ['insert', 'projects', own],
        ['insert', 'expenses', expense(own, 'Tea', 1n)],
      )
    }),
  )
  for (const tab of tabs) {
    await app.settlesOn(tab, ['P0 = 1', 'P0/Tea', 'P1 = 1', 'P1/Tea', 'P2 = 1', 'P2/Tea'])
  }
  expect(mostPolls).toBe(4)
})
