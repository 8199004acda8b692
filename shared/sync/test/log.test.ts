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
  const offsets = ['0_inf', ...entries.map(({ lsn, position }) => `${lsn}_${position}`)]

  for (const [start, offset] of offsets.entries()) {
    const json = entries.slice(start).map((entry) => entry.json)
    expect(log.read(offset)).toMatchObject({ messages: json, offset: offsets.at(-1) })
  }
  log.close()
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
