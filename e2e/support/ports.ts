import { randomInt } from 'node:crypto'
import { assertFree } from '@write-patterns/cli/ports'

const handedOut = new Set<number>()

/** Below the range that systems use for outgoing connections, which could take it meanwhile. */
export async function freePort() {
  while (true) {
    const port = randomInt(11_000, 32_000)
    const isFree = await assertFree(port, 'PORT').then(
      () => true,
      () => false,
    )
    if (!isFree || handedOut.has(port)) continue
    handedOut.add(port)
    return port
  }
}
