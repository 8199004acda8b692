import { readFile } from 'node:fs/promises'
import { expect, test } from 'vitest'
import { runChecks } from '../check/checks.ts'
import { compile, findFile } from '../check/program.ts'
import { createBadLuck } from '../kit/bad-luck.ts'
import { readHeader } from '../kit/header.ts'
import { RIGHT, WRONG } from './answers.ts'

const sourceOf = async (file) => readFile(await findFile(file), 'utf8')

async function failures(file, exercise, edits = []) {
  let source = await sourceOf(file)
  for (const [from, to] of edits) {
    const edited = source.replace(from, to)
    expect(edited).not.toBe(source)
    source = edited
  }
  const results = await runChecks(await compile(source, 'answer.ts'), exercise)
  return results.map(({ failure }) => failure)
}

const STARTERS = [
  [1, 'You add "Buy milk"', 'does not show until the server answers'],
  [2, 'It answers with txid 1', 'The todo blinks'],
  [3, 'The network loses the add', 'never sent again'],
  [4, 'The server gets the tick', 'The tick of "Buy milk" overtakes the add'],
  [5, 'You reload', 'The reload loses the add'],
  [6, 'It rejects it', 'was rejected, but still shows'],
] as const

test.each(STARTERS)('starter %i fails only its own check: %s', async (number, last, mistake) => {
  const found = await failures(number, number)
  expect(found.slice(0, -1)).toEqual([...Array(number - 1)])
  expect(found.at(-1).story.at(-1)).toContain(last)
  expect(found.at(-1).story.length).toBeLessThanOrEqual(4)
  expect(found.at(-1).mistake).toContain(mistake)
})

test.each(STARTERS)('the solution to %i, which is the next file, passes', async (number) => {
  expect(await failures(number + 1, number)).toEqual([...Array(number)])
})

test.each(WRONG)('%s is refused in exercise %i with "%s"', async (_, number, mistake, ...edits) => {
  expect((await failures(number + 1, number, edits)).at(-1)?.mistake).toContain(mistake)
})

test.each(RIGHT)('%s passes exercise %i', async (_, number, ...edits) => {
  expect(await failures(number + 1, number, edits)).toEqual([...Array(number)])
})

test.each(STARTERS)('starter %i gives its task, with either line ending', async (number) => {
  const source = (await sourceOf(number)).replaceAll('\r', '')
  expect(readHeader(source)).toEqual({
    title: expect.stringMatching(`^${number}\\. [\\w ]+$`),
    recipe: expect.stringContaining('add a todo'),
    task: expect.stringMatching(`pnpm exercise ${number}$`),
  })
  expect(readHeader(source.replaceAll('\n', '\r\n'))).toEqual(readHeader(source))
})

test('of two writes that are retrying in the panel, the newer gets through first', async () => {
  const attempt = createBadLuck()
  const offline = () => Promise.reject(new Error('Offline'))
  const online = async () => 'answered'
  await expect(attempt('add', offline)).rejects.toThrow()
  await expect(attempt('tick', offline)).rejects.toThrow()

  await expect(attempt('add', online)).rejects.toThrow()
  expect(await attempt('tick', online)).toBe('answered')
  expect(await attempt('add', online)).toBe('answered')
})
