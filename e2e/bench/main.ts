// pnpm bench [section…]
import { availableParallelism, cpus, totalmem } from 'node:os'
import { busy } from './busy.ts'
import { classroom } from './classroom.ts'
import { backlog, confirm, paint } from './clicking.ts'
import { edits } from './edits.ts'
import { kept } from './kept.ts'
import { large } from './large.ts'
import { database, load, size } from './loading.ts'
import { memory, readers } from './readers.ts'
import { reconnect } from './reconnecting.ts'
import { releases } from './releases.ts'
import { replica } from './replica.ts'
import { startRig } from './rig.ts'
import { scale } from './scale.ts'
import { reportingSteal } from './steal.ts'
import { tables } from './tables.ts'
import { writer } from './writer.ts'

const SECTIONS = {
  paint,
  confirm,
  busy,
  reconnect,
  backlog,
  edits,
  tables,
  size,
  load,
  kept,
  database,
  releases,
  large,
  writer,
  classroom,
  readers,
  memory,
  scale,
  replica,
}

const asked = process.argv.slice(2).filter((arg) => arg !== '--')
if (asked.some((name) => !Object.hasOwn(SECTIONS, name))) {
  console.error(`Usage: pnpm bench [${Object.keys(SECTIONS).join(' | ')}]…`)
  process.exit(2)
}

console.log(
  `${availableParallelism()} cores of ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`,
)
console.log('Each figure is a median, with its quartiles in brackets.')

const rig = await startRig()
try {
  for (const name of asked.length > 0 ? asked : Object.keys(SECTIONS))
    await reportingSteal(() => SECTIONS[name](rig))
} finally {
  await rig.stop()
}
