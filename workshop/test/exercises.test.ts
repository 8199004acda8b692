import { expect, test } from 'vitest'
import { loadFile, runChecks } from '../check/checks.ts'

const intended = [
  [1, 'does not show until the server answers'],
  [2, 'The todo blinks'],
  [3, 'never sent again'],
  [4, 'the second can arrive first'],
  [5, 'A reload would lose writes'],
  [6, 'The rejected todo still shows'],
] as const

test.each(intended)('starter %i fails only its own check: %s', async (number, reason) => {
  const [, starter] = await loadFile(number)
  const missing = (await runChecks(starter, number)).map((result) => result.missing)
  expect(missing).toEqual([...Array(number - 1), expect.stringContaining(reason)])
})

test.each(intended)('the solution to %i, which is the next file, passes', async (number) => {
  const [, solution] = await loadFile(number + 1)
  const missing = (await runChecks(solution, number)).map((result) => result.missing)
  expect(missing).toEqual([...Array(number)])
})

test('a retry without a key is told that it adds the todo twice', async () => {
  const [, solution] = await loadFile(4)
  const keyless = (kit) => solution({ ...kit, send: (write) => kit.send(write) })
  expect((await runChecks(keyless, 3)).at(-1).missing).toContain('added the todo again')
})
