import { expect, PATTERNS, test } from '../support/fixtures.ts'
import { allBut, checkPattern, checkSmallApp, columnOf, HOOKS, SHORT } from './driver.ts'

const MISTAKES = {
  'never reconnects': ['converges'],
  'waits for the server': ['instant', 'tabs'],
  'gives up after 20 tries': ['patient'],
  'takes 5xx as final': ['patient'],
  'new key for each try': ['once'],
  'server ignores keys': ['once'],
  'sends side by side': ['ordered'],
  'outbox in memory': ['durable', 'tabs'],
  'ignores other tabs': ['tabs'],
  'keeps no rows': ['offline start'],
}

for (const [mistake, broken] of Object.entries(MISTAKES)) {
  test(`mistake: "${mistake}" breaks ${broken.join(' and ')}, and nothing else`, async () => {
    const { verdicts, stderr } = await checkSmallApp({ mistake })
    expect(verdicts, stderr).toEqual(allBut(...broken))
  })
}

test('mistake: "keeps a refused write" breaks surgical, and nothing else', async () => {
  const mistake = 'keeps a refused write'
  const { verdicts, stderr } = await checkSmallApp({ mistake, more: SHORT + HOOKS })
  expect(verdicts, stderr).toEqual({ ...allBut(), surgical: 'no', rebased: 'yes' })
})

test('way: on a WebSocket, what cannot be given a fault is untried, and fails `expect`', async () => {
  const more = `${SHORT} expect: ['once']`
  const { verdicts, code, stderr } = await checkSmallApp({ by: 'socket', more })
  expect(verdicts, stderr).toEqual({ ...allBut(), once: 'untried', ordered: 'untried' })
  expect(code).toBe(1)
})

test('way: reads that go round `api` leave untried the promises about reading', async () => {
  const { verdicts, stderr } = await checkSmallApp({ more: `${SHORT} api: '/api/rows'` })
  expect(verdicts, stderr).toEqual({
    ...allBut(),
    converges: 'untried',
    'offline start': 'untried',
  })
})

test('way: a form that is disabled while offline loses nothing', async () => {
  const { verdicts, stderr } = await checkSmallApp({ by: 'disabled form' })
  expect(verdicts, stderr).toEqual(allBut())
})

test('hook: `signIn` need not wait for the login to be answered', async () => {
  const more = `${SHORT} signIn: (page) => page.click('button')`
  const { verdicts, stderr } = await checkSmallApp({ by: 'login', more })
  expect(verdicts, stderr).toEqual(allBut())
})

test('hook: an `edit` or a `remove` that does nothing gets no verdicts', async () => {
  for (const hook of ['edit', 'remove']) {
    const { code, stdout, stderr } = await checkSmallApp({ more: `${SHORT} ${hook}() {}` })
    expect(stderr).toContain(`On a good network, \`${hook}\``)
    expect({ code, stdout }).toEqual({ code: 2, stdout: '' })
  }
})

test('way: tries that go round `api` leave `patient` untried', async () => {
  const { promises, stderr } = await checkSmallApp({ by: 'detour' })
  expect(promises.patient, stderr).toEqual({
    verdict: 'untried',
    why: expect.stringContaining('/retry'),
  })
})

for (const pattern of PATTERNS) {
  test(`pattern ${pattern} gets exactly its column`, async ({ lab }) => {
    const { verdicts, stderr } = await checkPattern(pattern, lab.room)
    expect(verdicts, stderr).toEqual(columnOf(pattern))
  })
}

for (let run = 1; run <= 10; run++) {
  test(`repeat ${run}: a sound page keeps every promise, within the default limits`, async () => {
    const { verdicts, stderr } = await checkSmallApp({ more: '' })
    expect(verdicts, stderr).toEqual(allBut())
  })
}
