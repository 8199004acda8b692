import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { afterEach, expect, test, vi } from 'vitest'
import { tempFolder } from '../../../e2e/support/folders.ts'
import { Entries } from '../entries.ts'
import { Log } from '../log.ts'

afterEach(() => vi.unstubAllEnvs())

const entries = Array.from({ length: 300 }, (_, index) => ({
  lsn: 2n ** 60n + BigInt(index >> 2),
  position: (index % 4) * 2,
  json: JSON.stringify({ index, text: 'tab\t line\n\r \u2028 😀'.repeat(index % 3) }),
}))

function filled(tempDir: string) {
  for (const name of ['TMPDIR', 'TEMP']) vi.stubEnv(name, tempDir)
  const list = new Entries()
  for (const entry of entries) list.push(entry)
  return list
}

test('a log reads the same from every offset, whether that is in memory or in its file', () => {
  const log = new Log(2 ** 20)
  log.setSnapshot(['{}'])
  for (const entry of entries) log.append(entry)
  log.commit()
  const offsets = ['0_inf', ...entries.map(({ lsn, position }) => `${lsn}_${position}`)]

  for (const [start, offset] of offsets.entries()) {
    const json = entries.slice(start).map((entry) => entry.json)
    const chunk = log.read(offset)
    expect([[...chunk.messages], chunk.offset]).toEqual([json, offsets.at(-1)])
  }
  log.close()
})

test("a chunk's end stops a stream, and shows a part of a transaction, as in Electric", () => {
  const log = new Log(6)
  const append = (lsn, position) => log.append({ lsn, position, json: '{}' })
  const read = (...offsets) => {
    const chunk = log.read(...offsets)
    return chunk && [[...chunk.messages].length, chunk.offset, chunk.end !== undefined]
  }
  log.setSnapshot(['{}'])
  append(1n, 0)
  log.commit()
  for (const position of [0, 2, 4]) append(2n, position)
  expect([read('0_inf'), read('1_0'), read('2_2')]).toEqual([
    [3, '2_2', true],
    [0, '2_2', true],
    undefined,
  ])
  log.commit()
  expect([read('2_2'), read('2_2', '1_0')]).toEqual([
    [1, '2_4', true],
    [0, '2_2', false],
  ])
})

test('only the latest entries stay in memory, and no file is left to clear up', async () => {
  const folder = await tempFolder()
  const list = filled(folder.path)
  expect(list.length - list.filed).toBeLessThan(64)

  list.close()
  expect(() => list.at(0)).toThrow('closed')
  expect(await readdir(folder.path)).toEqual([])
  await folder.remove()
})

test('with nowhere to write, every entry stays in memory', async () => {
  const folder = await tempFolder()
  const list = filled(join(folder.path, 'missing'))
  expect([list.filed, entries.map((_, index) => list.at(index))]).toEqual([0, entries])
  await folder.remove()
})
