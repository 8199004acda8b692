import { readdir } from 'node:fs/promises'
import type { Exercise } from '../kit/kit.ts'
import { World } from './world.ts'

/** Returns, in plain words, the first thing that is still missing. */
type Check = (world: World) => Promise<string | undefined>

async function showsAtOnce(world: World): ReturnType<Check> {
  const write = await world.add('Buy milk')
  if (!world.isShown(write))
    return 'The todo does not show until the server answers. Show it before you send it.'
  if (world.requests.length !== 1) return 'The todo shows, but it must also be sent, once.'
  await world.next('answered')
  await world.sync()
  if (world.isShown(write))
    return "The write is never hidden, so it would cover other people's changes for ever."
}

async function waitsForTxid(world: World): ReturnType<Check> {
  const write = await world.add('Buy milk')
  await world.next('answered')
  if (!world.isShown(write))
    return 'The todo blinks: it is hidden when accepted, before its row has synced. Wait for its txid.'
}

async function retriesSafely(world: World): ReturnType<Check> {
  await world.add('Buy milk')
  for (let tries = 1; tries <= 50; tries++) {
    await world.next('lost')
    if (world.requests.length === 0 && tries === 1)
      return 'A lost request is never sent again. Catch the error, call kit.pause, and retry.'
    if (world.requests.length === 0)
      return `You give up after ${tries} tries, but a tunnel can be longer than that.`
    if (world.pauses < tries)
      return 'You retry with no pause, which would flood a server that is struggling.'
  }
  await world.next('reply lost')
  await world.next('answered')
  if (world.applied.length > 1)
    return 'The reply was lost, and your retry added the todo again. Send the same key on every try.'
  await world.add('Buy bread')
  await world.next('answered')
  if (world.applied.length < 2)
    return 'The server took a second write for a repeat of the first. Each write needs a key of its own.'
}

async function keepsOrder(world: World): ReturnType<Check> {
  const first = await world.add('First')
  const second = await world.add('Second')
  if (world.requests.length > 1)
    return 'Two writes are on their way at once, so the second can arrive first. Wait for the answer to the first.'
  if (!world.isShown(second))
    return 'The second write waits its turn to show. Only sending should wait.'
  await world.next('lost')
  if (world.requests.some(({ write }) => write.id !== first.id))
    return 'The second write overtakes the first while that is between tries.'
  await world.next('answered')
  if (world.requests.length === 0)
    return 'The second write is not sent when the first is answered. It must not wait for the first to sync.'
}

async function survivesReload(world: World): ReturnType<Check> {
  const writes = [await world.add('First'), await world.add('Second')]
  if (world.stored.size < 2)
    return 'A reload would lose writes that are on screen. Save each one in kit.storage.'
  if (world.showedUnstored)
    return 'A write shows before it is stored. Save it first, so that what is seen is safe.'
  await world.next('answered')
  await world.reload()
  if (world.requests.length === 0)
    return 'After a reload, the stored writes are never sent. Submit them on starting.'
  if (!writes.every((write) => world.isShown(write)))
    return 'After a reload, a write that has not synced no longer shows.'
  await world.next('answered')
  await world.next('answered')
  await world.sync()
  if (world.applied.map(({ id }) => id).join() !== writes.map(({ id }) => id).join())
    return 'After a reload, the writes must still arrive once each, in order.'
  if (world.stored.size > 0)
    return 'Synced writes stay in storage, and would be sent again at every start.'
}

async function rollsBackOne(world: World): ReturnType<Check> {
  const [before, refused, after] = [
    await world.add('Before'),
    await world.add('No #reject'),
    await world.add('After'),
  ]
  for (const _ of [before, refused, after]) await world.next('answered')
  if (world.isShown(refused))
    return 'The rejected todo still shows, waiting for a txid that will never come. Hide it.'
  if (world.applied.length < 2) return 'The write behind the rejected one never arrives.'
  if (!world.isShown(before) || !world.isShown(after))
    return 'Other writes were taken back with the rejected one.'
  if (world.stored.has(refused.id))
    return 'The rejected write is still stored, and would come back after a reload.'
  if (world.told.length !== 1) return 'The todo vanishes without a word. Tell the person why, once.'
}

export const CHECKS: [promise: string, Check][] = [
  ['A write shows at once', showsAtOnce],
  ['It stays until it has synced', waitsForTxid],
  ['It arrives once, whatever is lost', retriesSafely],
  ['Writes keep their order', keepsOrder],
  ['They survive a reload', survivesReload],
  ['A rejection takes back one write', rollsBackOne],
]

export async function loadFile(number: number): Promise<[name: string, Exercise]> {
  const folder = new URL('../exercises/', import.meta.url)
  const name = (await readdir(folder)).find(
    (file) => file.startsWith(`${number}-`) && file.endsWith('.ts'),
  )
  if (!name) throw new Error(`The file for exercise ${number} is missing.`)
  return [name, (await import(/* @vite-ignore */ new URL(name, folder).href)).default]
}

/** Runs the checks up to `number`, since a new idea must not break the old. Stops at a failure. */
export async function runChecks(
  exercise: Exercise,
  number: number,
): Promise<{ promise: string; missing?: string }[]> {
  const results = []
  for (const [promise, check] of CHECKS.slice(0, number)) {
    const missing = await check(new World(exercise))
    results.push({ promise, missing })
    if (missing) break
  }
  return results
}
