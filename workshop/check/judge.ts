// What counts as wrong depends only on what the person or the server would see.
// How the answer got there is used only to choose the explanation.

import type { Made, Try, World } from './world.ts'

/** This many tries of one write within `FLOOD_MS` are a flood. A prompt first retry is not. */
const FLOOD_TRIES: number = 5
const FLOOD_MS: number = 50

export class Mistake extends Error {
  /** The exercise that teaches this, if an earlier one's histories can also run into it. */
  readonly exercise: number

  constructor(message: string, exercise = 1) {
    super(message.charAt(0).toUpperCase() + message.slice(1))
    this.exercise = exercise
  }
}

function refuse(message: string | undefined, exercise?: number): void {
  if (message) throw new Mistake(message, exercise)
}

export function isRejected({ isHeard, outcome }: Made): boolean {
  return Boolean(isHeard && outcome?.error)
}

/** What must hold whenever the answer has come to rest. */
export function judgeMoment(world: World, level: number): void {
  refuse(world.misuse)
  for (const made of world.made) {
    const mayHide =
      world.hasSynced(made.outcome?.txid) || isRejected(made) || (level < 2 && made.isHeard)
    if (!mayHide && !world.shown.has(made)) refuse(whyNotShown(world, made))
    refuse(flood(world, made))
    if (made.told.length > 0 && !made.outcome?.error)
      refuse(
        `The person is told that ${made.name} was rejected, but it was not. Only answer.error means that: neither a lost request nor a null txid does.`,
      )
  }
}

function whyNotShown(world: World, made: Made): string {
  const { name } = made
  if (world.cause === 'load') return whyNotRestored(world, made)
  if (!made.wasShown)
    return made.tries.length > 0 || world.made.length === 1
      ? `${name} does not show until the server answers, if at all. Show it before you send it.`
      : `${name} waits its turn to show. Only sending should wait.`
  if (world.cause === 'timer' && !made.tries.at(-1)?.hasFailed)
    return `${name} is hidden on a timer, before its row has synced. No delay is always long enough: wait for the answer, and then for its txid.`
  if (world.cause === 'rejection')
    return `${name} is taken back along with another write. Take back the rejected one alone.`
  if (!made.isHeard && made.tries.at(-1)?.hasFailed)
    return `You give up on ${name} after ${tries(made)}, and hide it. Keep it showing, and try until the server answers.`
  if (world.cause === 'sync')
    return `${name} is hidden when another write syncs. Each write must wait for its own txid.`
  if (!made.isHeard)
    return world.cause === 'write'
      ? `${name} is hidden before the server has answered it. Is an await missing where you send it?`
      : `${name} is hidden when another write is settled. Hide only the write that the answer is for.`
  if (world.waits.some(({ txid }) => txid === made.outcome?.txid))
    return `You call kit.untilSynced, but hide ${name} without waiting for it. Is an await missing before kit.untilSynced?`
  return `The todo blinks: ${name} is hidden when accepted, before its row has synced. Wait for its txid.`
}

function whyNotRestored(world: World, made: Made): string {
  if (world.stored.has(made))
    return `${made.name} is stored, but does not show after the reload. On starting, submit all that kit.storage.load() gives.`
  return made.wasStored
    ? `${made.name} left storage too early, so the reload took it off the screen. Remove it only once it has synced.`
    : `The reload loses ${made.name}, which was on screen but not stored. Save it in kit.storage before you show it.`
}

function flood(world: World, made: Made): string | undefined {
  const earlier = made.tries.at(-FLOOD_TRIES)
  if (!earlier || made.isHeard || world.page.clock.now - earlier.time >= FLOOD_MS) return undefined
  const harm = `${made.name} is sent ${FLOOD_TRIES} times in an instant, which would flood a struggling server.`
  return world.pauses > 0
    ? `${harm} You call kit.pause, but do not wait for it. Is an await missing before kit.pause?`
    : `${harm} Pause between tries.`
}

function tries({ tries: { length } }: Made): string {
  return length === 1 ? 'one try' : `${length} tries`
}

/** What must hold when a request reaches the server. */
export function judgeArrival(world: World, { made, key }: Try, level: number): void {
  const receipt = key === undefined ? undefined : world.server.receipts.get(key)
  const owner = world.made.find(({ write }) => write.id === receipt?.writeId)
  if (owner && owner !== made) {
    const cure =
      key === made.write.value.id
        ? "Your key is the row's id, which all writes to that todo share. Use the write's own id."
        : 'Each write needs a key of its own, even across reloads.'
    refuse(`${made.name} is lost: the server takes it for a repeat of ${owner.name}. ${cure}`, 3)
  }
  if (made.outcome && !receipt) {
    const cure =
      made.tries.length === 1
        ? 'Its key must be the same after a reload, as write.id is.'
        : 'Send the same key on every try.'
    refuse(`The server cannot tell that this is a repeat, and takes ${made.name} twice. ${cure}`, 3)
  }
  const overtaken = world.made.slice(0, world.made.indexOf(made)).find(({ outcome }) => !outcome)
  if (overtaken && level >= 4)
    refuse(`${made.name} overtakes ${overtaken.name}. ${whyOvertaken(world, overtaken, made)}`)
}

function whyOvertaken(world: World, older: Made, newer: Made): string {
  const [first, last] = [older.tries[0], older.tries.at(-1)]
  if (!first)
    return world.loads > 1
      ? 'After a reload, the stored writes must be sent first, and oldest first.'
      : 'Send the oldest waiting write first.'
  if (last?.hasFailed)
    return 'The older one is between tries. A write keeps its turn until it is answered.'
  if (first.moment !== newer.tries[0]?.moment)
    return 'Both were on their way at once. Send a write only when the one before it has been answered.'
  return world.made.some(({ isHeard, tries }) => isHeard && tries.length > 0)
    ? 'Both waited for the same earlier write, and then raced. Each must take its place in the outbox before it awaits anything.'
    : 'Both were sent together. Stored writes must wait their turn like any others.'
}

/** Why a write has had no answer, though the network works and the answer has had its time. */
export function whyUnanswered(world: World, made: Made): string {
  const { name } = made
  if (made.tries.length === 1)
    return `${name} is never sent again after a try fails. Catch the error, pause, and retry. A catch only sees the failure if kit.send is awaited inside its try.`
  if (made.tries.length > 1)
    return `You give up on ${name} after ${tries(made)}, but an outage can last longer. Try until the server answers.`
  if (world.made.some(isRejected))
    return `${name} is stuck behind a rejected write, and is never sent. The outbox must move on after a rejection.`
  if (world.loads > 1) return `After the reload, ${name} is never sent. Submit what is stored.`
  return world.made[0] === made
    ? `${name} is never sent. Does your code wait for a promise that never resolves, or catch an error of its own?`
    : `${name} is never sent, though the writes before it have been answered.`
}

/** What is still owed for a write that has been answered and has synced, if anything. */
export function whatIsOwed(world: World, made: Made, level: number): string | undefined {
  const { name, told } = made
  if (world.shown.has(made)) return whyStillShown(world, made)
  if (level >= 5 && world.stored.has(made))
    return isRejected(made)
      ? `${name} was rejected but is still stored, so it would come back after a reload. Remove it.`
      : `${name} has synced but is still stored, so it would be sent again at every start. Remove it.`
  if (!isRejected(made)) return undefined
  if (told.length === 0) return `${name} vanishes without a word. Tell the person why.`
  if (told.length > 1)
    return `The person is told ${told.length} times about ${name}. Once is enough.`
  if (!String(told[0]).includes(made.outcome?.error ?? ''))
    return `The person is not given the server's reason for rejecting ${name}. Pass on answer.error.`
  return undefined
}

function whyStillShown(world: World, made: Made): string {
  const { name } = made
  if (isRejected(made))
    return `${name} was rejected, but still shows. It has no txid, so waiting for one never ends. Hide it.`
  const endless = world.waits.find(({ txid }) => !world.hasSynced(txid))
  if (!endless || world.made.some(isRejected))
    return `${name} is never hidden, so it would cover other people's changes for ever.`
  return endless.txid === undefined
    ? `${name} shows for ever, since kit.untilSynced got undefined for a txid. Is an await or a return missing where you get the answer?`
    : `${name} shows for ever, since kit.untilSynced got something other than its txid. Give it answer.txid.`
}
