import { gate } from '../support/fault-proxy.ts'
import { expect, guarantee, guaranteeIn } from '../support/fixtures.ts'

guarantee(
  'converges',
  'every action, online and off, ends equal to Postgres',
  async ({ lab, context, pattern }) => {
    await lab.seed('Rename me', 'Tick me', 'Delete me')
    const panel = await lab.open(pattern)
    const markup = `<img src=x> '); DROP TABLE todos; -- 👨‍👩‍👧 مرحبا`
    await panel.add(`  ${markup} `)
    await panel.tick('Tick me')
    await lab.settlesOn(panel, ['Rename me', '✓ Tick me', 'Delete me', markup])

    await context.setOffline(true)
    await panel.rename('Rename me', 'Renamed')
    await panel.remove('Delete me')
    await panel.button('Clear completed').click()
    await panel.hasPending(3)
    await lab.sql("INSERT INTO todos (room, title) VALUES ($1, 'From psql')")
    await context.setOffline(false)
    await lab.settlesOn(panel, ['Renamed', markup, 'From psql'])
  },
)

guarantee(
  'instant',
  'a write shows, with each of its states, before the answer',
  async ({ lab, pattern, promised }) => {
    const panel = await lab.open(pattern)
    const release = lab.proxy.holdWrites()
    const resume = lab.proxy.stallStream()
    for (const [index, title] of ['A', 'B'].entries()) {
      await panel.add(title)
      await expect.poll(() => lab.proxy.seen('writes').length).toBe(index + 1)
    }
    // Two requests are on their way, so this one must wait.
    await panel.add('C')
    await panel.hasPending(3)
    await panel.shows(promised ? ['A', 'B', 'C'] : [])
    if (promised) await expect(panel.row('B')).toHaveAttribute('data-state', 'sending')
    if (promised) await expect(panel.row('C')).toHaveAttribute('data-state', 'queued')

    release()
    await expect.poll(lab.table).toEqual(['A', 'B', 'C'])
    if (promised) await expect(panel.row('C')).toHaveAttribute('data-state', 'accepted')
    else await panel.shows([])
    resume()
    await expect(panel.row('C')).toHaveAttribute('data-state', 'synced')
  },
)

guarantee(
  'shared',
  'a second user of the hook sees an unsent write',
  async ({ lab, pattern, promised }) => {
    const panel = await lab.open(pattern)
    await panel.page.getByRole('button', { name: 'Look inside' }).click()
    lab.proxy.holdWrites()
    await panel.add('A')
    await expect.poll(() => lab.proxy.seen('writes').length).toBe(1)
    const count = Number(promised)
    await expect(
      panel.page.getByText(`Another component sees ${count} in the list, ${count} pending`),
    ).toBeVisible()
  },
)

guarantee(
  'ordered',
  'later writes keep their place behind a request delayed 4 s',
  async ({ lab, context, pattern }) => {
    await lab.seed('Old')
    await context.clock.install()
    const panel = await lab.open(pattern)
    const [delay, late] = [gate(), gate()]
    lab.proxy.faults.writes = (forward) => {
      lab.proxy.restore()
      return delay.opened.then(forward).finally(late.open)
    }
    await panel.add('A')
    // Pattern 1 does not show A yet, so there the later writes go to a row that it does show.
    const [ticked, deleted] = pattern === 1 ? ['Old', 'Old'] : ['A', 'B']
    await panel.tick(ticked)
    await panel.add('B')
    await panel.remove(deleted)
    await context.clock.runFor(4000)
    delay.open()
    await late.opened

    await lab.settlesOn(panel, pattern === 1 ? ['A', 'B'] : ['Old', '✓ A'])
    expect(await lab.history()).toEqual([
      'insert Old',
      'insert A',
      `update ${ticked}`,
      'insert B',
      `delete ${deleted}`,
    ])
    await expect(panel.alerts).toHaveCount(0)
  },
)

guaranteeIn(3)(
  'ordered',
  'a clock that runs backwards changes nothing',
  async ({ lab, context, pattern }) => {
    const panel = await lab.open(pattern)
    lab.proxy.cut()
    for (const year of [2032, 2031, 2030]) {
      await context.clock.setSystemTime(`${year}-01-01`)
      await panel.add(`In ${year}`)
    }
    await panel.hasPending(3)
    if (pattern >= 3) {
      await panel.shows(['In 2030', 'In 2031', 'In 2032'])
      await lab.open(pattern, panel.page)
    }
    lab.proxy.restore()
    await expect.poll(lab.history).toEqual(['insert In 2032', 'insert In 2031', 'insert In 2030'])
  },
)

guarantee(
  'once',
  'an add whose reply is lost does not revive a deleted row',
  async ({ lab, pattern }) => {
    const panel = await lab.open(pattern)
    lab.proxy.faults.writes = async (forward) => void (await forward())
    await panel.add('A')
    await expect.poll(lab.table).toEqual(['A'])
    await lab.sql('DELETE FROM todos WHERE room = $1')
    lab.proxy.restore()

    await lab.settlesOn(panel, [])
    expect(await lab.history()).toEqual(['insert A', 'delete A'])
    await expect(panel.alerts).toHaveCount(0)
  },
)

guaranteeIn(3)(
  'once',
  'an old request that arrives late undoes nothing',
  async ({ lab, pattern }) => {
    await lab.seed('A')
    const panel = await lab.open(pattern)
    const repeats = []
    lab.proxy.faults.writes = (forward) => repeats.push(forward) && forward()
    await panel.rename('A', 'B')
    await panel.rename('B', 'C')
    await lab.settlesOn(panel, ['C'])

    for (const repeat of repeats.toReversed()) expect((await repeat()).status).toBe(200)
    expect(await lab.history()).toEqual(['insert A', 'update B', 'update C'])
  },
)

guarantee('patient', "only the API's own answer settles a write", async ({ lab, pattern }) => {
  const panel = await lab.open(pattern)
  const json = (status, code) => ({
    status,
    body: JSON.stringify({ error: { code, message: 'No.' } }),
  })
  const page = (status) => ({ status, body: '<h1>A proxy</h1>' })
  const replies = [
    json(401, 'unauthorized'),
    json(429, 'rate_limited'),
    json(500, 'internal'),
    json(503, 'unavailable'),
  ]
  const impostors = [
    page(200),
    page(403),
    page(404),
    page(413),
    json(404, 'no_route'),
    { status: 200, body: '{"results":[]}' },
  ]
  lab.proxy.faults.writes = (forward) => replies.shift() ?? impostors.shift() ?? forward()
  await panel.add('A')

  // The first four wait out their backoff. The rest are hurried along, as by a reconnection.
  await expect.poll(() => replies.length).toBe(0)
  await expect
    .poll(() => panel.page.evaluate(() => dispatchEvent(new Event('online'))).then(lab.table), {
      intervals: [200],
    })
    .toEqual(['A'])
  await lab.settlesOn(panel, ['A'])
  expect(impostors).toEqual([])
  expect(await lab.history()).toEqual(['insert A'])
  await expect(panel.alerts).toHaveCount(0)
})

guaranteeIn(3)(
  'patient',
  'ten minutes of outage lose nothing and raise no storm',
  async ({ lab, context, pattern }) => {
    await context.clock.install()
    const panel = await lab.open(pattern)
    lab.proxy.cut()
    lab.proxy.faults.writes = lab.proxy.faults.shapes = () => ({ status: 502 })
    await panel.add('A')
    await panel.hasPending(1)

    for (let seconds = 0; seconds < 600; seconds += 2) await context.clock.runFor(2000)
    for (const kind of ['writes', 'shapes']) {
      expect(lab.proxy.seen(kind).length).toBeGreaterThan(20)
      expect(lab.proxy.seen(kind).length).toBeLessThan(300)
    }
    lab.proxy.restore()
    await lab.settlesOn(panel, ['A'])
    expect(await lab.history()).toEqual(['insert A'])
  },
)

guaranteeIn(3)(
  'patient',
  'a request that hangs is given up and sent again',
  async ({ lab, context, pattern }) => {
    await context.clock.install()
    const panel = await lab.open(pattern)
    const never = gate().opened
    lab.proxy.faults.writes = () => never
    await panel.add('A')
    await expect.poll(() => lab.proxy.seen('writes').length).toBe(1)
    lab.proxy.restore()
    await context.clock.runFor(15_000)
    await lab.settlesOn(panel, ['A'])
  },
)

guaranteeIn(1, 4)(
  'ordered',
  'two clicks in a moment tick and then untick',
  async ({ lab, pattern }) => {
    await lab.seed('A')
    const panel = await lab.open(pattern)
    await panel.checkbox('A').evaluate(async (box) => {
      box.click()
      await Promise.resolve()
      box.click()
    })
    await expect.poll(lab.history).toEqual(['insert A', 'update A', 'update A'])
    await lab.settlesOn(panel, ['A'])
  },
)

guaranteeIn(4)(
  'ordered',
  'a backlog of 40, with a rejection in it, arrives in order in at most two requests',
  async ({ lab, context, pattern }) => {
    const panel = await lab.open(pattern)
    const titles = Array.from({ length: 39 }, (_, index) => `Todo ${index}`)
    await context.setOffline(true)
    await panel.addAll(titles.toSpliced(20, 0, 'Bad #reject'))
    await panel.hasPending(40)
    if (pattern > 1) await expect(panel.row('Todo 38')).toBeAttached()
    await context.setOffline(false)

    await lab.settlesOn(panel, titles)
    expect(await lab.history()).toEqual(titles.map((title) => `insert ${title}`))
    expect(lab.proxy.seen('writes').length).toBeLessThanOrEqual(2)
    await expect(panel.alerts).toHaveCount(1)
  },
)
