export function quantile(samples: number[], fraction: number) {
  const sorted = samples.toSorted((a, b) => a - b)
  const at = (sorted.length - 1) * fraction
  return sorted[Math.floor(at)] + (sorted[Math.ceil(at)] - sorted[Math.floor(at)]) * (at % 1)
}

export const median = (samples: number[]) => quantile(samples, 0.5)

const round = (value: number) =>
  value.toLocaleString('en', { maximumFractionDigits: Math.abs(value) < 100 ? 1 : 0 })

/** The median, with the lower and upper quartiles. */
export function figure(samples: number[]) {
  return `${round(median(samples))} (${round(quantile(samples, 0.25))}–${round(quantile(samples, 0.75))})`
}

export function ratio(samples: number[], base: number[]) {
  return `${(median(samples) / median(base)).toFixed(2)}×`
}

export function printTable(title: string, head: string[], rows: unknown[][]) {
  const lines = [head, head.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`)
  console.log(`\n### ${title}\n\n${lines.join('\n')}`)
}

export async function repeat<T>(times: number, measure: (index: number) => Promise<T>) {
  const samples: T[] = []
  for (let index = 0; index < times; index++) samples.push(await measure(index))
  return samples
}

/** Samples for each subject. They take turns, so that a slow spell of the machine falls on all. */
export async function inTurns<S, T>(
  subjects: S[],
  times: number,
  measure: (subject: S, round: number) => Promise<T>,
) {
  const rounds = await repeat(times, (round) =>
    repeat(subjects.length, (index) => measure(subjects[index], round)),
  )
  return subjects.map((_, index) => rounds.map((round) => round[index]))
}
