import { PGlite } from '@electric-sql/pglite'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { localDatabase, outboxTabs } from './clients.ts'
import { counts, historyArbitrary, play } from './history.ts'
import { startServer } from './server.ts'

const numRuns = Number(process.env.HISTORIES ?? 100)
const seed = Number(process.env.SEED ?? 20261219)
// A PGlite in memory keeps all of its write-ahead log.
const HISTORIES_PER_PGLITE = 200

test(`${numRuns} random histories keep every promise (seed ${seed})`, {
  timeout: 120_000 + numRuns * 2000,
}, async () => {
  const server = await startServer()
  const databases = new Map<string, PGlite>()
  let played = 0

  async function pgliteOf(name: string) {
    if (!databases.has(name)) databases.set(name, await PGlite.create())
    return databases.get(name)
  }
  async function closeDatabases() {
    for (const pg of databases.values()) await pg.close()
    databases.clear()
  }
  onTestFinished(() => Promise.all([server.stop(), closeDatabases()]))

  const property = fc.asyncProperty(historyArbitrary, async (history) => {
    if (++played % HISTORIES_PER_PGLITE === 0) await closeDatabases()
    await play(history, server, [...outboxTabs(), localDatabase(pgliteOf)])
  })
  const { failed, counterexample, errorInstance } = await fc.check(property, { numRuns, seed })

  const steps = counterexample?.[0].map(
    ({ client, action, pick }) =>
      `  ${['tab 1', 'tab 2', 'database'][client]}: ${action} (${pick})`,
  )
  expect(failed, `${errorInstance}\nSEED=${seed} shrinks to:\n${steps?.join('\n')}\n`).toBe(false)
  expect(counts.overtakings).toBeGreaterThan(numRuns / 10)
})
