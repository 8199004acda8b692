// The longer proof of the check is `pnpm test check`.
import { allBut, checkSmallApp, checkSource, command, HOOKS, SHORT } from '../check/driver.ts'
import { expect, onlyInAll, orInAll, test } from '../support/fixtures.ts'
import { tempFolder } from '../support/folders.ts'

test('the check finds a key that changes, in encoded writes from a worker to another port', async () => {
  const { verdicts, promises, code, stderr } = await checkSmallApp({
    mistake: 'new key for each try',
    by: 'worker',
    more: `${SHORT} ${HOOKS} expect: ['once']`,
    name: 'app.js',
  })
  expect(verdicts, stderr).toEqual({ ...allBut('once'), surgical: 'yes', rebased: 'yes' })
  expect(promises.once.why).toMatch(/lost reply.* again.* stored twice/)
  expect(stderr).toMatch(/Usual cure: .*\n.*experiment=lost-reply\n.*Screenshot: .*\.png/)
  expect(code).toBe(1)
})

onlyInAll(() => {
  test('the check passes a sound page, from a TypeScript file with no packages beside it', async () => {
    const more = `${SHORT} ${HOOKS} expect: ['once', 'surgical'] as string[]`
    const { verdicts, code, stderr } = await checkSmallApp({ more, name: 'app.ts' })
    expect(verdicts, stderr).toEqual({ ...allBut(), surgical: 'yes', rebased: 'yes' })
    expect(code).toBe(0)
  })

  test('the check finds writes that are sent side by side', async () => {
    const { verdicts, code, stderr } = await checkSmallApp({ mistake: 'sends side by side' })
    expect(verdicts, stderr).toEqual(allBut('ordered'))
    expect(code).toBe(0)
  })
})

function expectRefusal({ code, stdout, stderr }, message: RegExp) {
  expect(stderr).toMatch(message)
  expect({ code, stdout }).toEqual({ code: 2, stdout: '' })
}

test('a broken file gets no verdicts, and a message that names its line or function', async () => {
  expectRefusal(await checkSource('export default {\n  url: ,\n}'), /app\.mjs(:|, line )2/)
  const BROKEN = {
    'shown: undefined': /shown: must be a function/,
    "url: 'http://app.invalid/'": /not on loopback.*--allow-host app\.invalid/,
    'stored: () => [1]': /`stored` must return a list of strings/,
    "add() { throw new Error('No box') }": /`add` failed\. app\.mjs, line \d+: No box/,
    'shown: () => [], limits: { wait: 3, quiet: 0.1 }': /`shown` did not return it/,
    "api: '/other'": /No write passed through `api`.*\/api\/rows/,
  }
  for (const [more, message] of Object.entries(BROKEN).slice(0, orInAll(4, undefined)))
    expectRefusal(await checkSmallApp({ more }), message)
})

test('`check --init` writes a starting file, and never over another', async () => {
  const folder = await tempFolder()
  expect((await command(folder.path, '--init')).stdout).toContain('check.mjs')
  expectRefusal(await command(folder.path, '--init'), /exists already/)
  await folder.remove()
})
