import pLimit from 'p-limit'
import { launchBrowser } from './browser.ts'
import type { CheckFile } from './file.ts'
import { type Finding, NAMES, type PromiseName, verdictOf } from './promises.ts'
import { rehearse } from './rehearsal.ts'
import { converges } from './scenarios/converges.ts'
import { durable } from './scenarios/durable.ts'
import { instant } from './scenarios/instant.ts'
import { offlineStart } from './scenarios/offline-start.ts'
import { once } from './scenarios/once.ts'
import { ordered } from './scenarios/ordered.ts'
import { patient } from './scenarios/patient.ts'
import { rebased } from './scenarios/rebased.ts'
import { surgical } from './scenarios/surgical.ts'
import { tabs } from './scenarios/tabs.ts'
import { type Findings, play, type Scenario } from './scene.ts'

// Those that can take longest start first.
const SCENARIOS: Scenario[] = [
  converges,
  patient,
  offlineStart,
  tabs,
  durable,
  once,
  ordered,
  instant,
  surgical,
  rebased,
].flat()

export type Verdicts = Map<PromiseName, Finding>

export async function judge(
  file: CheckFile,
  folder: string,
  progress: (line: string) => void,
): Promise<Verdicts> {
  const browser = await launchBrowser()
  try {
    progress(`Trying the file on a good network, at ${file.url}`)
    const app = await rehearse({ file, browser, ...file.limits })
    const chosen = SCENARIOS.filter((each) => each.needs === undefined || each.needs(app))
    let done = 0
    const run = async (scenario: Scenario): Promise<Findings> => {
      const findings = await play(app, scenario, folder)
      progress(`[${++done}/${chosen.length}] ${scenario.promise}: ${scenario.title}`)
      return findings
    }

    const alone = chosen.filter(({ isAlone }) => isAlone)
    const together = chosen.filter(({ isAlone }) => !isAlone)
    const results = [
      ...(await pLimit(1).map(alone, run)),
      ...(await pLimit(file.limits.parallel).map(together, run)),
    ]
    const verdicts: Verdicts = new Map()
    for (const name of NAMES) {
      // A promise's own scenarios tell its story best, so they come first.
      const own = results.filter(([first]) => first?.[0] === name)
      const findings = [...new Set([...own, ...results])].flat().filter(([each]) => each === name)
      if (own.length > 0) verdicts.set(name, verdictOf(findings.map(([, finding]) => finding)))
    }
    return verdicts
  } finally {
    await browser.close()
  }
}
