import { randomUUID } from 'node:crypto'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { loadFile } from './file.ts'
import { judge } from './judge.ts'
import { asJson, asText } from './report.ts'
import { writeStarter } from './starter.ts'
import { messageOf, Unusable } from './unusable.ts'

const USAGE =
  'Usage: write-patterns check <file> [--json] [--out <folder>] [--allow-host <host>], or check --init [file]'

async function run(args: string[]): Promise<number> {
  const { values, positionals } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      init: { type: 'boolean' },
      json: { type: 'boolean' },
      out: { type: 'string' },
      'allow-host': { type: 'string', multiple: true },
    },
  })
  // pnpm runs a script in the repository's root, wherever it was typed.
  const {
    npm_package_name: caller,
    npm_lifecycle_event: script,
    INIT_CWD: typedIn = '.',
  } = process.env
  const isCheckout = caller === 'write-patterns' && script === 'check'
  const here = isCheckout ? typedIn : '.'
  const name = positionals[0] ?? (values.init ? 'check.mjs' : undefined)
  if (!name || positionals.length > 1) throw new Unusable(USAGE)
  const path = resolve(here, name)
  if (values.init) {
    await writeStarter(path)
    const program = isCheckout ? 'pnpm' : 'write-patterns'
    console.log(`Wrote ${path}. Fit it to your app, then run: ${program} check ${name}`)
    return 0
  }

  // Whatever the file prints must not get into the verdicts.
  const print = process.stdout.write.bind(process.stdout)
  process.stdout.write = process.stderr.write.bind(process.stderr)
  try {
    const file = await loadFile(path, values['allow-host'] ?? [])
    const folder = resolve(here, values.out ?? join(tmpdir(), `check-${randomUUID()}`))
    const verdicts = await judge(file, folder, console.error)
    if (values.json) console.error(asText(verdicts))
    print(`${values.json ? asJson(verdicts) : asText(verdicts)}\n`)

    const broken = file.expect.filter((each) => verdicts.get(each)?.verdict !== 'yes')
    if (broken.length > 0) console.error(`\nExpected, but not shown to hold: ${broken.join(', ')}.`)
    return broken.length > 0 ? 1 : 0
  } finally {
    process.stdout.write = print
  }
}

/** Gives the exit code. Only a broken promise is 1, so that a script can tell it from a broken file. */
export async function check(args: string[]): Promise<number> {
  // A promise that the file forgot to await would otherwise end the process with 1.
  process.on('unhandledRejection', (error) => console.error(`Not awaited: ${messageOf(error)}`))
  try {
    return await run(args)
  } catch (error) {
    const isBadFlag = error instanceof TypeError && 'code' in error
    if (isBadFlag) console.error(`${error.message.split(/\.\s/)[0]}.\n${USAGE}`)
    else console.error(error instanceof Unusable ? error.message : error)
    return 2
  }
}
