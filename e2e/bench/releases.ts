import { setTimeout as sleep } from 'node:timers/promises'
import { tick } from './clicking.ts'
import { RELEASES } from './released-lab.ts'
import { figure, inTurns, printTable, ratio } from './report.ts'
import { nameOf } from './rig.ts'
import { ROUND_TRIP, warm } from './tabs.ts'

const [RELOADS, WARM_UP, TICKS] = [7, 5, 25]

async function reload({ load, subject }) {
  const elapsed = await load()
  // PGlite goes on compiling, which must not fall in the next subject's turn.
  return sleep(subject === 'peer' ? 500 : 2000, elapsed)
}

export async function releases(rig) {
  const subjects = [4, ...RELEASES.map((commit) => `4 at ${commit}`), 'peer']
  const [reloads, paints] = await rig.withBrowsers(subjects, 10_000, async (tabs) => {
    const reloads = await inTurns(await warm(tabs), RELOADS, reload)
    // So that the server does not compete for the processor before the frame is drawn.
    for (const { proxy } of tabs) proxy.link.roundTrip = ROUND_TRIP
    const ticks = await inTurns(tabs, WARM_UP + TICKS, (tab, round) =>
      tick(tab, round, ['painted', 'synced']),
    )
    return [reloads, ticks.map((rounds) => rounds.slice(WARM_UP).map(([painted]) => painted))]
  })

  const against = `Against ${RELEASES.at(-1)}`
  printTable(
    'Pattern 4 beside its releases, with 10,000 todos, ms',
    ['', 'Click to paint', against, 'Reload', against],
    subjects.map((subject, index) => [
      nameOf(subject),
      ...[paints, reloads].flatMap((all) => [figure(all[index]), ratio(all[index], all.at(-2))]),
    ]),
  )
}
