import { parseArgs } from 'node:util'
import { codeOf, Failure } from './failure.ts'
import type { Settings } from './settings.ts'

const HELP: string = `Usage: write-patterns [command]

  (none), start               Run the lab, with its data in ./.data
  dev                         The same with hot reload (in a checkout only)
  add <1-4|server|once> <folder>
                              Copy a pattern, the server half, or once() for your own endpoints
      --bare                    Leave out the todo list, and give only the mechanism
      --force                   Overwrite files that exist, yours included
      --update                  Replace a copy's core, unless it was edited, and leave your files
      --update --force          The same, even if the core was edited
  check <file>                Try any web app on a bad network, and say which promises it keeps
      --init                    Write a file to start from (default: check.mjs)
      --json                    Print only the verdicts, as JSON
      --out <folder>            Where screenshots go. Default: a temporary folder
      --allow-host <host>       Let it reach this host, which is not on loopback
  workshop                    Host the lab for a room of people, over HTTPS
      --cert <file>             A certificate in PEM, in place of a self-signed one
      --key <file>              Its private key
      --name <host>             The host name for the join link
  backend                     Run only Postgres, empty, and sync, for an app of your own
  replica                     Run a local Postgres that reads and writes through an API
      --api <url>               Default: the lab's /api
      --room <name>             Default: lobby
      --token <token>           A bearer token, for a private room
  reset [backend|replica]     Delete the lab's embedded database, or one of those
  -h, --help                  Show this

Settings come from the environment: PORT, HOST, SYNC_PORT, POSTGRES_PORT, REPLICA_PORT,
DATA_DIR, DATABASE_URL, ELECTRIC_URL, ELECTRIC_SECRET, ELECTRIC_SOURCE_ID, AUTH_SECRET,
AUTH_URL and SMTP_URL.`

// Each command loads only what it needs, so that `add` and `--help` answer at once.
async function run(args: string[]): Promise<void> {
  if (args[0] === 'check') {
    if (args.includes('--help') || args.includes('-h')) return console.log(HELP)
    process.exitCode = await (await import('@write-patterns/check/command')).check(args.slice(1))
    return
  }
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      help: { type: 'boolean', short: 'h' },
      bare: { type: 'boolean' },
      force: { type: 'boolean' },
      update: { type: 'boolean' },
      cert: { type: 'string' },
      key: { type: 'string' },
      name: { type: 'string' },
      api: { type: 'string' },
      room: { type: 'string' },
      token: { type: 'string' },
    },
  })
  const [command = 'start', ...rest] = positionals
  if (values.help) return console.log(HELP)

  if (command === 'add') {
    const [what, folder] = rest
    if (!what || !folder || rest.length > 2)
      throw new Failure('Usage: write-patterns add <1-4|server|once> <folder>')
    if (values.update) return (await import('./copy/update.ts')).update(what, folder, values)
    return (await import('./copy/add.ts')).add(what, folder, values)
  }
  const words = [command, ...rest].join(' ')
  if (!/^(start|dev|workshop|reset|(reset )?(backend|replica))$/.test(words)) {
    throw new Failure(`There is no command "${words}": see --help.`)
  }
  if (command === 'workshop')
    return (await import('./workshop.ts')).hostWorkshop(values, values.name)

  const settings = await settingsFor(rest[0] ?? command)
  if (command === 'backend') return (await import('./bare-backend.ts')).serveBackend(settings)
  if (command === 'replica') return (await import('./replica.ts')).serveReplica(settings, values)
  if (command !== 'reset')
    return (await import('./serve.ts')).serve(settings, { hotReload: command === 'dev' })

  if (settings.DATABASE_URL)
    throw new Failure('Only the embedded database can be reset: unset DATABASE_URL.')
  await (await import('./postgres/server.ts')).resetPostgres(settings.DATA_DIR)
  console.log('The database is gone. The next start makes a new one.')
}

async function settingsFor(part: string): Promise<Settings> {
  if (part === 'backend')
    return (await import('./bare-backend.ts')).readBackendSettings(process.env)
  if (part === 'replica') return (await import('./replica.ts')).readReplicaSettings(process.env)
  return (await import('./settings.ts')).readSettings(process.env)
}

try {
  await run(process.argv.slice(2).filter((arg) => arg !== '--'))
} catch (error) {
  const isBadFlag = String(codeOf(error)).startsWith('ERR_PARSE_ARGS')
  if (isBadFlag) console.error(`${(error as Error).message.split(/\.\s/)[0]}: see --help.`)
  else console.error(error instanceof Failure ? error.message : error)
  process.exitCode = 1
}
// Vite's watchers and kept-alive sockets would hold the process open. Output is flushed first.
process.stdout.write('', () => process.stderr.write('', () => process.exit()))
