import { execFileSync } from 'node:child_process'
import { root } from './folders.ts'

/** Builds once, ahead of the tests, so that launchers started side by side do not each try to. */
export default function buildFirst() {
  const script = "(await import('./shared/cli/build.ts')).buildIfStale(process.cwd())"
  execFileSync(
    process.execPath,
    ['--import', 'tsx', '--input-type=module', '--eval', `await ${script}`],
    { cwd: root, stdio: 'inherit' },
  )
}
