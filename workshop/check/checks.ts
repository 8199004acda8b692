import { setImmediate as nextTurn } from 'node:timers/promises'
import { type Context, createContext, Script } from 'node:vm'
import fc from 'fast-check'
import { classics, histories, type Step } from './history.ts'
import { Mistake } from './judge.ts'
import { Play } from './play.ts'
import type { Program } from './program.ts'
import { NetworkError } from './world.ts'

export const PROMISES: string[] = [
  'A write shows at once',
  'It stays until it has synced',
  'It arrives once, whatever is lost',
  'Writes keep their order',
  'They survive a reload',
  'A rejection takes back one write',
]

const SEED: number = 1
/** The last exercise's histories check the earlier promises too, so it gets the most. */
const RUNS: { earlier: number; last: number } = { earlier: 10, last: 100 }
/** Real time. A history takes a few milliseconds. */
const FROZEN_MS: number = 1000
/** With less processor time than this, it was the machine that stalled, and not the answer. */
const BUSY_MICROSECONDS: number = 250_000

/** Only a script's timeout can interrupt a loop that never yields. */
const RUN: Script = new Script('run()')
const runner: Context = createContext()

export interface Failure {
  story: string[]
  mistake: string
  isFrozen?: boolean
}

export interface Result {
  promise: string
  failure?: Failure | undefined
}

/** Checks the promises up to `number`, since a new idea must not break the old. Stops at a failure. */
export async function runChecks(program: Program, number: number): Promise<Result[]> {
  const results: Result[] = []
  for (const [index, promise] of PROMISES.slice(0, number).entries()) {
    const failure = await findFailure(program, index + 1, index + 1 === number)
    results.push({ promise, failure })
    if (failure) break
  }
  return results
}

async function findFailure(
  program: Program,
  level: number,
  isLast: boolean,
): Promise<Failure | undefined> {
  let shortest: Failure | undefined
  const property = fc.asyncProperty(histories(level), async (history) => {
    // Shrinking would sit through the freeze again at each try.
    if (shortest?.isFrozen) return true
    const failure = await tryHistory(program, history, level, isLast)
    if (failure && failure.story.length <= (shortest ?? failure).story.length) shortest = failure
    return !failure
  })
  const examples = classics(level).map((history): [Step[]] => [history])
  const numRuns = examples.length + (isLast ? RUNS.last : RUNS.earlier)
  await fc.check(property, { seed: SEED, examples, numRuns })
  return shortest
}

async function tryHistory(
  program: Program,
  history: Step[],
  level: number,
  isLast: boolean,
  timeout: number = FROZEN_MS,
): Promise<Failure | undefined> {
  const play = new Play(program, level)
  const usage = process.cpuUsage()
  const errors: unknown[] = []
  // A failed request that nothing catches is judged by what becomes of its write.
  const onUncaught = (error: unknown): void => {
    if (!(error instanceof NetworkError)) errors.unshift(error)
  }

  process.on('unhandledRejection', onUncaught)
  try {
    runner.run = () => play.run(history)
    RUN.runInContext(runner, { timeout, displayErrors: false })
  } catch (error) {
    errors.push(error)
  }
  await nextTurn()
  process.off('unhandledRejection', onUncaught)

  if (errors.length === 0) return undefined
  const [error] = errors
  const story = play.world.story.lines()
  if (error instanceof Mistake)
    return error.exercise > level && !isLast ? undefined : { story, mistake: error.message }
  if (Object(error).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') {
    if (process.cpuUsage(usage).user < BUSY_MICROSECONDS)
      return tryHistory(program, history, level, isLast, timeout * 2)
    const mistake =
      'The page freezes: your code loops without ever waiting for the network or the clock. Awaiting a promise that has already resolved does not let either of them move.'
    return { story, mistake, isFrozen: true }
  }
  // A plain Error is thrown on purpose, as in giving up, so its effect is the lesson. A slip's is not.
  const effect = Object(error).name === 'Error' && errors.find((other) => other instanceof Mistake)
  const thrown = `Your code throws ${program.describe(error)}.`
  return { story, mistake: effect ? `${thrown} ${effect.message}` : thrown }
}
