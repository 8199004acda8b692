import { codeOf } from './failure.ts'

/** True of a suspended process too. After a crash, the id may have passed to another program. */
export function processExists(pid: number): boolean {
  try {
    // Signal 0 only asks.
    return pid > 0 && process.kill(pid, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}
