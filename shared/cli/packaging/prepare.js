// Builds the package for `pnpm pack`, and for npm when it installs this repository from git.
// Plain JavaScript, because it may run before anything is installed.
import { execFileSync } from 'node:child_process'

const {
  npm_config_user_agent: agent = '',
  npm_lifecycle_event: event,
  npm_execpath: manager,
} = process.env
const isPnpm = agent.startsWith('pnpm')

// Each manager runs both events when it packs. Under pnpm, "prepare" also follows every install.
if (event === (isPnpm ? 'prepack' : 'prepare')) {
  // The outer install's own flags, such as --global, are not meant for this one.
  const kept = Object.entries(process.env).filter(
    ([name]) => !/^npm_config_(global|prefix|omit|location|user_agent|force)$/i.test(name),
  )
  const options = { stdio: ['ignore', 2, 2], env: { ...Object.fromEntries(kept), CI: 'true' } }
  const [program, ...args] = /\.[cm]?js$/.test(manager) ? [process.execPath, manager] : [manager]

  // npm cannot install a pnpm workspace, so it fetches pnpm to do that.
  const pnpm = isPnpm ? args : [...args, 'exec', '--yes', '--', 'pnpm@10']
  execFileSync(program, [...pnpm, 'install', '--frozen-lockfile'], options)
  execFileSync(process.execPath, ['--import', 'tsx', 'shared/cli/packaging/bundle.ts'], options)
}
