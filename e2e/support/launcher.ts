import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { root } from './folders.ts'
import { freePort } from './ports.ts'

export const FROM_SOURCE = ['--import', 'tsx', join(root, 'shared/cli/main.ts')]
const OWN_SETTINGS =
  /^(PORT|HOST|DATA_DIR|DATABASE_URL|NODE_ENV|(SYNC|POSTGRES|REPLICA|ELECTRIC|SMTP|(BETTER_)?AUTH)_.+)$/

export async function freePorts() {
  return {
    PORT: `${await freePort()}`,
    SYNC_PORT: `${await freePort()}`,
    POSTGRES_PORT: `${await freePort()}`,
  }
}

const usualProgram = () => (process.env.TEST_BUNDLE ? [process.env.TEST_BUNDLE] : FROM_SOURCE)

/** Runs the real command, with none of the settings of the shell that runs the tests. */
export function runCommand(
  args: string[],
  env = {},
  { program = usualProgram(), cwd = root } = {},
) {
  const inherited = Object.entries(process.env).filter(([name]) => !OWN_SETTINGS.test(name))
  const child = spawn(process.execPath, [...program, ...args], {
    cwd,
    env: { ...Object.fromEntries(inherited), ...env },
  })
  const text = { stdout: '', stderr: '' }
  for (const stream of ['stdout', 'stderr'] as const) {
    child[stream].setEncoding('utf8').on('data', (chunk) => {
      text[stream] += chunk
    })
  }
  const ended = once(child, 'close').then(([code]) => ({ code, ...text }))
  return { child, text, ended }
}

export async function launch(args: string[], env = {}, options = {}) {
  const { child, text, ended } = runCommand(args, env, options)
  await new Promise((resolve, reject) => {
    child.stdout.on('data', () => text.stdout.includes('Ctrl-C') && resolve(undefined))
    ended.then(({ stderr }) => reject(new Error(`The launcher ended early: ${stderr}`)))
  })
  return {
    child,
    text,
    url: /Page +(\S+)/.exec(text.stdout)[1],
    databaseUrl: /postgresql:\S+/.exec(text.stdout)?.[0],
    stop(signal: NodeJS.Signals = 'SIGINT') {
      child.kill(signal)
      return ended
    },
  }
}
