import type { Verdicts } from './judge.ts'
import { PROMISES } from './promises.ts'

export function asJson(verdicts: Verdicts): string {
  const entries = [...verdicts].map(([name, { verdict, why }]) => [name, { verdict, why }])
  return JSON.stringify({ promises: Object.fromEntries(entries) }, null, 2)
}

export function asText(verdicts: Verdicts): string {
  const lines = [...verdicts].flatMap(([name, { verdict, why, screenshot }]) => {
    const { cure, experiment } = PROMISES[name]
    const advice = [
      `Usual cure: ${cure}`,
      `See it in the lab: run write-patterns, and open /?experiment=${experiment}`,
      ...(screenshot ? [`Screenshot: ${screenshot}`] : []),
    ]
    const details = verdict === 'no' ? advice.map((line) => ' '.repeat(24) + line) : []
    return [name.padEnd(15) + verdict.padEnd(9) + why, ...details]
  })
  return ['', ...lines].join('\n')
}
