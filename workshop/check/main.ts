import { CHECKS, loadFile, runChecks } from './checks.ts'

function crash(error: unknown): never {
  console.error(`Your code threw an error:\n\n${error instanceof Error ? error.stack : error}`)
  process.exit(1)
}

const number: number = Number(process.argv.slice(2).find((arg) => arg !== '--'))
if (!CHECKS[number - 1]) {
  console.error(`Usage: pnpm exercise <1-${CHECKS.length}>`)
  process.exit(2)
}

process.on('unhandledRejection', crash)
const [name, exercise] = await loadFile(number).catch(crash)
const results = await runChecks(exercise, number).catch(crash)

console.log(`workshop/exercises/${name}\n`)
for (const { promise, missing } of results) {
  console.log(missing ? `  not yet  ${promise}\n\n  ${missing}` : `  ok       ${promise}`)
}
const isDone: boolean = results.every(({ missing }) => !missing)
if (isDone)
  console.log(
    number < CHECKS.length
      ? `\nDone. On to exercise ${number + 1}.`
      : '\nDone. You have built an outbox.',
  )
process.exit(isDone ? 0 : 1)
