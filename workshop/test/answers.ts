// Each answer is the solution to its exercise, with some text replaced.

type Edit = [from: string | RegExp, to: string]

const KEYED = 'kit.send(write, write.id)'
const PAUSE = 'await kit.pause()'
const SYNC = 'await kit.untilSynced(answer.txid)'
const SAVE = 'kit.storage.save(write)'
const SHOW = 'kit.show(write)'
const HIDE = 'kit.hide(write)'
const TELL = 'kit.tell(write, answer.error)'
const LOOP = 'while (true)'
const CHAIN = 'let lastAnswered: Promise<unknown> = Promise.resolve()'
const IN_TURN = /function sendInTurn[\s\S]*?return answered\s*}/
const sleep = (ms: string) => `await new Promise((wake) => setTimeout(wake, ${ms}))`
const queue = (take: string): Edit => [
  IN_TURN,
  `const jobs = []
  let isBusy = false
  async function work() {
    if (isBusy) return
    isBusy = true
    while (jobs.length) {
      const [write, done] = jobs.${take}()
      done(await sendUntilAnswered(write))
    }
    isBusy = false
  }
  const sendInTurn = (write) => new Promise((done) => { jobs.push([write, done]); work() })`,
]

// biome-ignore format: a table
export const WRONG: [title: string, exercise: number, message: string, ...Edit[]][] = [
  ['a send that is not awaited', 1, 'await missing where you send', ['await kit.send', 'kit.send']],
  ['never hiding', 1, 'never hidden', [HIDE, '']],
  ['throwing', 1, 'is not a function (answer.ts, line 14)', [SHOW, 'kit.shw(write)']],
  ['throwing in a timer', 1, 'throws Error: Oh', [HIDE, 'setTimeout(() => { throw new Error("Oh") })']],
  ['returning no submit', 1, 'must return', ['return submit', '']],
  ['never resolving', 1, 'never resolves', [SHOW, `${SHOW}; await new Promise(() => {})`]],
  ['looping on microtasks', 1, 'freezes', [HIDE, 'while (true) await null']],
  ['showing the row', 1, "not one of the person's writes", [SHOW, 'kit.show(write.value)']],
  ['an answer that is not awaited', 2, 'await or a return missing', ['await kit.send', 'kit.send']],
  ['a sync that is not awaited', 2, 'await missing before kit.untilSynced', ['await kit.until', 'kit.until']],
  ['hiding on a timer', 2, 'on a timer', [SYNC, sleep('3000')]],
  ['a sync with a time limit', 2, 'on a timer', [SYNC, 'await Promise.race([kit.untilSynced(answer.txid), kit.pause()])']],
  ['waiting for the whole answer', 2, 'other than its txid', ['answer.txid)', 'answer)']],
  ["the row's id as the key", 3, "the row's id", [KEYED, 'kit.send(write, write.value.id)']],
  ['the row and operation as the key', 3, 'a key of its own', [KEYED, 'kit.send(write, write.operation + write.value.id)']],
  ['no key', 3, 'same key on every try', [KEYED, 'kit.send(write)']],
  ['a new key at each try', 3, 'same key on every try', [KEYED, 'kit.send(write, crypto.randomUUID())']],
  ['a pause that is not awaited', 3, 'await missing before kit.pause', [PAUSE, 'kit.pause()']],
  ['no pause', 3, 'Pause between tries', [PAUSE, '']],
  ['a send that escapes its try', 3, 'awaited inside its try', ['return await', 'return']],
  ['giving up', 3, 'after 10 tries', [LOOP, 'for (let n = 0; ; n++)'], [PAUSE, `if (n === 9) return new Promise(() => {}); ${PAUSE}`]],
  ['a loop with no return', 3, 'return it', ['return await', 'await']],
  ['giving up by throwing', 3, 'after 3 tries', [LOOP, 'for (let n = 0; ; n++)'], [PAUSE, `if (n === 2) throw new Error('No luck'); ${PAUSE}`]],
  ['a turn that is not awaited', 4, 'await or a return missing', ['await sendInTurn', 'sendInTurn']],
  ['joining the line after an await', 4, 'the same earlier write', [IN_TURN, 'async function sendInTurn(write) { await lastAnswered; lastAnswered = sendUntilAnswered(write); return lastAnswered }']],
  ['waiting for sync in the line', 4, 'stalled stream', ['lastAnswered = answered', 'lastAnswered = answered.then(({ txid }) => kit.untilSynced(txid))']],
  ['showing in turn', 4, 'waits its turn to show', [SHOW, `await lastAnswered; ${SHOW}`]],
  ['a stack for a queue', 4, 'oldest waiting write first', queue('pop')],
  ['never loading', 5, 'does not show after the reload', ['void submit(write)', ';']],
  ['loading only to show', 5, 'After the reload', ['void submit(write)', SHOW]],
  ['loading newest first', 5, 'oldest first', ['load()', 'load().reverse()']],
  ['leaving storage when accepted', 5, 'too early', [SYNC, `kit.storage.remove(write); ${SYNC}`]],
  ['never leaving storage', 5, 'still stored', ['kit.storage.remove(write)', '']],
  ['a key that a reload changes', 5, 'same after a reload', [CHAIN, `${CHAIN}; const run = crypto.randomUUID()`], [KEYED, 'kit.send(write, run + write.id)']],
  ['a silent rollback', 6, 'without a word', [TELL, '{}']],
  ['keeping a rejected write stored', 6, 'rejected but is still stored', [TELL, `{ ${TELL}; ${HIDE}; return }`]],
  ['rolling back everything', 6, 'rejected one alone', [TELL, `{ ${TELL}; kit.storage.load().forEach(kit.hide) }`]],
  ['retrying a rejection', 6, 'An answer is final', [`return await ${KEYED}`, `const got = await ${KEYED}; if (got.error) throw got; return got`]],
  ['taking a null txid for a rejection', 6, 'null txid', ['if (answer.error)', 'if (!answer.txid)']],
]

// biome-ignore format: a table
export const RIGHT: [title: string, exercise: number, ...Edit[]][] = [
  ['a backoff with setTimeout and jitter', 6, [LOOP, 'for (let n = 0; ; n++)'], [PAUSE, sleep('Math.random() * Math.min(30_000, 250 * 2 ** n)')]],
  ['a backoff with no ceiling', 3, [LOOP, 'for (let n = 0; ; n++)'], [PAUSE, sleep('100 * 2 ** n')]],
  ['a first retry with no pause', 3, [LOOP, 'for (let n = 0; ; n++)'], [PAUSE, `if (n > 0) ${PAUSE}`]],
  ['a key from a library', 3, [/^/, "import { v4 } from 'uuid'\n"], [LOOP, `const key = v4(); ${LOOP}`], [KEYED, 'kit.send(write, key)']],
  ['a time limit on each try', 6, [KEYED, `Promise.race([${KEYED}, new Promise((_, fail) => setTimeout(fail, 10_000))])`]],
  ['a queue with a worker', 6, queue('shift')],
  ['a queue that is polled', 4, queue('shift'), ['work() })', '}); setInterval(work, 200)']],
  ['a line in a module variable', 6, [CHAIN, ''], [/^/, `${CHAIN}\n`]],
  ['a submit that returns early', 2, [SYNC, ''], [HIDE, `void kit.untilSynced(answer.txid).then(() => ${HIDE})`]],
  ['storing in the same instant as showing', 5, [SAVE, ''], [SHOW, `${SHOW}; ${SAVE}`]],
]
