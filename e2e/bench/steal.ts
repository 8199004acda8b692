import { existsSync, readFileSync } from 'node:fs'

function readTicks() {
  const [user, nice, system, , , irq, softirq, steal] = readFileSync('/proc/stat', 'utf8')
    .match(/\d+/g)
    .map(Number)
  return { steal, wanted: user + nice + system + irq + softirq + steal }
}

/** A virtual machine's host can hold it up. On Linux, this says by how much while `run` ran. */
export async function reportingSteal(run: () => Promise<void>) {
  if (!existsSync('/proc/stat')) return run()
  const before = readTicks()
  await run()
  const { steal, wanted } = readTicks()
  const share = (steal - before.steal) / (wanted - before.wanted)
  console.log(`\nSteal: ${Math.round(share * 100)}% of the processor time wanted.`)
}
