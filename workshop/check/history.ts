import fc from 'fast-check'

/** Each thing that can happen, with the first exercise that must cope with it. */
const FIRST_EXERCISE = {
  tick: 1,
  add: 1,
  rename: 1,
  delete: 1,
  answer: 1,
  sync: 1,
  wait: 1,
  'lose request': 3,
  'lose reply': 3,
  outage: 3,
  reload: 5,
  'add refused': 6,
  'other deletes': 6,
} as const

type Kind = keyof typeof FIRST_EXERCISE

/** `pick` chooses among the todos or the open requests. A step with none to choose does nothing. */
export interface Step {
  kind: Kind
  pick: number
}

/** Tried first, so that the usual mistakes get the plainest story and are never missed by luck. */
const CLASSICS: Kind[][] = [
  ['add'],
  ['add', 'wait'],
  ['add', 'answer', 'wait'],
  ['add', 'lose request'],
  ['add', 'lose reply'],
  ['add', 'outage'],
  ['add', 'tick'],
  ['add', 'answer', 'tick'],
  ['add', 'tick', 'rename'],
  ['add', 'tick', 'lose request'],
  ['add', 'reload'],
  ['add', 'answer', 'reload'],
  ['add', 'tick', 'reload'],
  ['add', 'tick', 'lose request', 'wait', 'reload'],
  ['add refused'],
  ['add refused', 'add'],
  ['add', 'answer', 'other deletes', 'delete'],
]

export function classics(level: number): Step[][] {
  return CLASSICS.filter((kinds) => kinds.every((kind) => FIRST_EXERCISE[kind] <= level)).map(
    (kinds) => kinds.map((kind) => ({ kind, pick: 0 })),
  )
}

export function histories(level: number): fc.Arbitrary<Step[]> {
  const kinds = (Object.keys(FIRST_EXERCISE) as Kind[]).filter(
    (kind) => FIRST_EXERCISE[kind] <= level,
  )
  // Adds and answers are doubled, since the other steps need something to act on.
  const kind = fc.constantFrom<Kind>(...kinds, 'add', 'answer')
  return fc.array(fc.record({ kind, pick: fc.nat(3) }), { maxLength: 24, size: 'max' })
}
