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
    summary: 'Calls the API and waits: the list changes when the write syncs back.',
  },
  2: {
    number: 2,
    name: 'Optimistic state',
    summary: 'Shows a write at once, from state that lives and dies with the component.',
  },
  3: {
    number: 3,
    name: 'Shared persistent',
    summary: 'Keeps unsent writes in a store that all tabs share and a reload spares.',
  },
  4: {
    number: 4,
    name: 'Through the database',
    summary: 'Reads and writes a Postgres in the browser, which syncs by itself.',
  },
}
