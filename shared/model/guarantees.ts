export type Verdict = 'yes' | 'no' | 'n/a' | 'with keepRows'

export interface Guarantee {
  promise: string
  /** For patterns 1 to 4. */
  verdicts: readonly [Verdict, Verdict, Verdict, Verdict]
}

/** The one table behind the browser suite, the experiments and the docs. A "no" is tested too. */
export const guarantees = {
  converges: {
    promise: 'With the network back and writing stopped, the list equals Postgres',
    verdicts: ['yes', 'yes', 'yes', 'yes'],
  },
  instant: {
    promise: 'A write is on screen before the server has answered',
    verdicts: ['no', 'yes', 'yes', 'yes'],
  },
  shared: {
    promise: 'Other components see a write that is not yet sent',
    verdicts: ['no', 'no', 'yes', 'yes'],
  },
  ordered: {
    promise: 'Writes apply in the order made, across tables, whatever the network and the clock do',
    verdicts: ['yes', 'yes', 'yes', 'yes'],
  },
  atomic: {
    promise: 'A transaction is stored whole or not at all, and its author never sees half of it',
    verdicts: ['yes', 'yes', 'yes', 'yes'],
  },
  exact: {
    promise:
      'A value arrives as it was written or is refused at once; an edit sends no other column',
    verdicts: ['yes', 'yes', 'yes', 'yes'],
  },
  owned: {
    promise:
      'A write is sent only as the user who made it, whose rows and writes the next user never sees',
    verdicts: ['yes', 'yes', 'yes', 'yes'],
  },
  once: {
    promise: 'Lost or repeated requests and replies never apply a write twice',
    verdicts: ['yes', 'yes', 'yes', 'yes'],
  },
  patient: {
    promise: 'No outage loses a write, as long as the page stays open',
    verdicts: ['yes', 'yes', 'yes', 'yes'],
  },
  durable: {
    promise: 'A write that was shown outlives a reload or a closed tab, and is then sent',
    verdicts: ['no', 'no', 'yes', 'yes'],
  },
  tabs: {
    promise: "Tabs see each other's offline writes, and any one of them delivers all",
    verdicts: ['no', 'no', 'yes', 'yes'],
  },
  'offline start': {
    promise: 'The synced list is there when the page starts with no network',
    verdicts: ['no', 'no', 'with keepRows', 'yes'],
  },
  surgical: {
    promise:
      'A rejection undoes only that write and later ones that needed it, and gives the reason',
    verdicts: ['yes', 'yes', 'yes', 'yes'],
  },
  rebased: {
    promise:
      "A pending write shows on top of others' changes; for each field, the last to arrive wins",
    verdicts: ['n/a', 'yes', 'yes', 'yes'],
  },
  steady: {
    promise: 'From shown to synced, a row does not blink, double or jump back',
    verdicts: ['n/a', 'yes', 'yes', 'yes'],
  },
  settles: {
    promise: 'An answered write stops being pending when the stream catches up, with no timeout',
    verdicts: ['yes', 'yes', 'yes', 'yes'],
  },
  candid: {
    promise:
      'When sending or reading is stuck, the page says why; it never calls a list empty before it has loaded',
    verdicts: ['yes', 'yes', 'yes', 'yes'],
  },
} as const satisfies Record<string, Guarantee>

export type GuaranteeName = keyof typeof guarantees

/** With no option set. */
export function holds(name: GuaranteeName, pattern: number): boolean {
  return guarantees[name].verdicts[pattern - 1] === 'yes'
}
