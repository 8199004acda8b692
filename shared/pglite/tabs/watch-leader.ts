const CHECK_MS: number = 2000
const CHECKS_UNANSWERED: number = 3

const WAITING: string =
  'Waiting for another tab of this app, which holds the local database. Until it answers, writes here wait, and nothing is shown or synced. If it is not just busy, switch to that tab, or close it.'

/**
 * Says so while the leading tab does not answer: it is frozen, busy, or has other tables or params. Taking over would
 * not be safe, since on waking it would write its own pages over ours.
 */
export function watchLeader(
  ping: () => Promise<unknown>,
  isLeader: () => boolean,
  onProblem: (message?: string) => void,
  until: AbortSignal,
): void {
  let missed: number | undefined

  function check(): void {
    if (missed === undefined) {
      missed = 0
      ping().then(answered, () => {})
    } else if (++missed === CHECKS_UNANSWERED) {
      onProblem(WAITING)
    }
  }
  function answered(): void {
    if (missed !== undefined && missed >= CHECKS_UNANSWERED) onProblem()
    missed = undefined
  }

  check()
  const timer = setInterval(() => isLeader() || check(), CHECK_MS)
  until.addEventListener('abort', () => clearInterval(timer))
}
