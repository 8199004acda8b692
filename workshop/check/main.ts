import { readFile } from 'node:fs/promises'
import { basename } from 'node:path'
import { type Failure, PROMISES, type Result, runChecks } from './checks.ts'
import { compile, findFile, type Program } from './program.ts'

async function load(number: number): Promise<Program> {
  try {
    const file = await findFile(number)
    console.log(`workshop/exercises/${basename(file)}\n`)
    return await compile(await readFile(file, 'utf8'), basename(file))
  } catch (error) {
    console.error(`Your file cannot be run. ${error instanceof Error ? error.message : error}`)
    process.exit(1)
  }
}

function tell({ story, mistake }: Failure): string {
  const steps = story.map((line, index) => `${String(index + 1).padStart(4)}. ${line}`)
  return `\n${steps.join('\n')}\n\n  ${mistake}`
}

const number: number = Number(process.argv.slice(2).find((arg) => arg !== '--'))
if (!PROMISES[number - 1]) {
  console.error(`Usage: pnpm exercise <1-${PROMISES.length}>`)
  process.exit(2)
}

const results: Result[] = await runChecks(await load(number), number)
for (const { promise, failure } of results) {
  console.log(failure ? `  not yet  ${promise}\n${tell(failure)}` : `  ok       ${promise}`)
}
const isDone: boolean = results.every(({ failure }) => !failure)
if (isDone)
  console.log(
    number < PROMISES.length
      ? `\nDone. On to exercise ${number + 1}.`
      : '\nDone. You have built an outbox.',
  )
process.exit(isDone ? 0 : 1)
