export interface About {
  number: number
  name: string
  summary: string
}

export type PatternNumber = 1 | 2 | 3 | 4

export const patterns: Record<PatternNumber, About> = {
  1: {
    number: 1,
    name: 'Online writes',
    summary: 'Calls the API, and waits for sync.',
  },
  2: {
    number: 2,
    name: 'Optimistic state',
    summary: 'Keeps pending writes in React state.',
  },
  3: {
    number: 3,
    name: 'Shared persistent',
    summary: 'Keeps pending writes in localStorage.',
  },
  4: {
    number: 4,
    name: 'Through the database',
    summary: 'Writes SQL to a Postgres in the browser.',
  },
}
