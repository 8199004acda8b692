import { gate } from '../support/fault-proxy.ts'
import {
  expect,
  guaranteeByBothTransports,
  guaranteeByBothTransportsIn,
} from '../support/fixtures.ts'

guaranteeByBothTransports(
  'rebased',
  "a pending tick sits on someone else's rename",
  async ({ lab, pattern, promised }) => {
    await lab.seed('Draft')
    const panel = await lab.open(pattern)
    const release = lab.proxy.holdWrites()
    await panel.tick('Draft')
    await lab.sql("UPDATE todos SET title = 'Final' WHERE room = $1")
    await panel.shows([promised ? '✓ Final' : 'Final'])
    release()
    await lab.settlesOn(panel, ['✓ Final'])
  },
)

guaranteeByBothTransportsIn(2)(
  'settles',
  'a write that changes nothing still settles',
  async ({ lab, pattern }) => {
    await lab.seed('Ticked twice', 'Deleted twice')
    const panel = await lab.open(pattern)
    const release = lab.proxy.holdWrites()
    await panel.tick('Ticked twice')
    await panel.remove('Deleted twice')
    await lab.sql("DELETE FROM todos WHERE room = $1 AND title = 'Deleted twice'")
    await lab.sql('UPDATE todos SET completed = true WHERE room = $1')
    await panel.hasPending(2)
    release()
    await lab.settlesOn(panel, ['✓ Ticked twice'])
    await expect(panel.alerts).toHaveCount(0)
  },
)

guaranteeByBothTransportsIn(2)(
  'steady',
  'a stream stalled for 10 s holds up no write and blinks no row',
  async ({ lab, context, pattern }) => {
    await context.clock.install()
    const panel = await lab.open(pattern)
    const titles = Array.from({ length: 20 }, (_, index) => `Todo ${index}`)
    const lists = await panel.watch()
    const resume = lab.proxy.stallStream()
    await panel.addAll(titles)
    await expect.poll(lab.table).toEqual(titles)
    await context.clock.runFor(10_000)
    await panel.hasPending(20)
    resume()

    await lab.settlesOn(panel, titles)
    const seen = await lists()
    for (const list of seen) expect(list).toEqual(titles.slice(0, list.length))
    expect(seen.map((list) => list.length)).toEqual(
      seen.map((list) => list.length).toSorted((a, b) => a - b),
    )
  },
)

guaranteeByBothTransports(
  'steady',
  'an echo that comes before its reply doubles nothing',
  async ({ lab, pattern }) => {
    const panel = await lab.open(pattern)
    const lists = await panel.watch()
    const reply = gate()
    lab.proxy.faults.writes = (forward) =>
      forward().then((answer) => reply.opened.then(() => answer))
    await panel.add('A')
    await expect.poll(lab.table).toEqual(['A'])
    await lab.sql("INSERT INTO todos (room, title) VALUES ($1, 'Later')")
    await panel.shows(['A', 'Later'])
    await panel.tick('A')
    await panel.shows(['✓ A', 'Later'])
    reply.open()

    await lab.settlesOn(panel, ['✓ A', 'Later'])
    const after = (await lists()).filter((list) => list.length !== 1)
    expect(after).toEqual([[], ['A', 'Later'], ['✓ A', 'Later']])
  },
)

guaranteeByBothTransports(
  'settles',
  'a shape reset blanks nothing, and its snapshot confirms writes',
  async ({ lab, pattern }) => {
    await lab.seed('Old')
    const panel = await lab.open(pattern)
    await panel.shows(['Old'])
    const lists = await panel.watch()

    // The echo of this write is never delivered: only the new snapshot can confirm it.
    lab.proxy.cut()
    lab.proxy.faults.writes = (forward) => forward()
    await panel.add('Accepted')
    await expect.poll(lab.table).toEqual(['Old', 'Accepted'])
    const release = lab.proxy.holdWrites()
    await panel.add('Pending')
    await panel.hasPending(2)
    await lab.resetShape()
    lab.proxy.faults.shapes = (forward) => forward()
    await panel.hasPending(1)
    expect(lab.proxy.seen('shapes').some(({ reply }) => reply?.status === 409)).toBe(true)

    release()
    await lab.settlesOn(panel, ['Old', 'Accepted', 'Pending'])
    expect(await lists()).toEqual([['Old'], ['Old', 'Accepted'], ['Old', 'Accepted', 'Pending']])
  },
)

guaranteeByBothTransportsIn(3)(
  'converges',
  'the stream comes back after any kind of failure',
  async ({ lab, pattern }) => {
    const panel = await lab.open(pattern)
    const failures = [
      { status: 401 },
      { status: 200, body: '<h1>Log in</h1>' },
      { status: 400, body: '{}' },
      { status: 503, headers: { 'retry-after': '1' } },
    ]
    lab.proxy.cut()
    lab.proxy.faults.shapes = (forward) => failures.shift() ?? forward()
    await lab.seed('Meanwhile')
    await panel.shows(['Meanwhile'])
    expect(failures).toEqual([])
  },
)
