import { setTimeout as sleep } from 'node:timers/promises'
import { figure, inTurns, printTable, ratio } from './report.ts'
import { ROUND_TRIP, warm } from './tabs.ts'

export async function kept(rig) {
  const subjects = ['Pattern 3, no lab', 'Pattern 3, no lab&keepRows']
  const reload = async (tab) => sleep(500, await tab.load())
  const results = await rig.withBrowsers(
    subjects,
    10_000,
    async (tabs) => inTurns(await warm(tabs), 11, reload),
    { roundTrip: ROUND_TRIP },
  )
  printTable(
    'Reload of pattern 3 with 10,000 todos',
    ['', 'ms', 'Ratio'],
    ['From the network', 'With `keepRows`'].map((name, index) => [
      name,
      figure(results[index]),
      ratio(results[index], results[0]),
    ]),
  )
}
