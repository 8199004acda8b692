import { type GuaranteeName, guarantees, holds, type Verdict } from './guarantees.ts'

export interface Choice {
  folder: string
  when: string
  examples: string
  /** What the people who use the app must put up with. */
  drawback: string
  /** Of the whole tab, at rest. */
  memory: string
}

/** For patterns 1 to 4. `pnpm docs:tables` reads all of this, and the page some. */
export const choices: readonly [Choice, Choice, Choice, Choice] = [
  {
    folder: '1-online-writes',
    when: 'only the server knows if a write will succeed',
    examples: 'a booking, a payment',
    drawback: 'Nothing shows until the server answers',
    memory: 'not measured',
  },
  {
    folder: '2-optimistic-state',
    when: 'speed matters more than a lost write',
    examples: 'a like button, a toggle',
    drawback: 'A reload loses unsent writes',
    memory: 'not measured',
  },
  {
    folder: '3-shared-persistent',
    when: 'unsent writes must survive a reload',
    examples: 'field notes, and most apps',
    drawback: 'Your server must accept unsent writes from earlier releases of your app',
    memory: '240 MB with 100,000 rows',
  },
  {
    folder: '4-through-the-db',
    when: 'you need SQL queries that work offline',
    examples: 'an offline catalogue',
    drawback: 'It opens slowly, and you declare your tables in the browser too',
    memory: '290 MB with one row, and 390 MB with 100,000',
  },
]

/** Each promise that some pattern does not make, in a few words. */
export const differences = {
  instant: 'Shows a write at once',
  durable: 'Keeps unsent writes over a reload',
  shared: 'Other components see unsent writes',
  tabs: 'Other tabs see unsent writes',
  'offline start': 'Can start offline',
} as const satisfies Partial<Record<GuaranteeName, string>>

/** A pattern's answers to those, after the one that it gives up by showing a write at once. */
export function answersOf(pattern: number): [words: string, verdict: Verdict][] {
  return [
    ['Shows only what the server accepted', holds('instant', pattern) ? 'no' : 'yes'],
    ...Object.entries(differences).map(([name, words]): [string, Verdict] => [
      words,
      guarantees[name as GuaranteeName].verdicts[pattern - 1] ?? 'n/a',
    ]),
  ]
}

/** The files that a README's numbered list links to, each where it first comes. */
export function readingOrder(readme: string): string[] {
  return [...new Set(readme.match(/(?<=^\d+\. \[[^\]]+\]\()[^)#]+\.tsx?(?=[)#])/gm))]
}
