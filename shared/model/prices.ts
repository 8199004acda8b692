// Written by `pnpm docs:tables`, from the bare copies of patterns 1 to 4. Do not edit it.
import type { Price } from './price.ts'

export const prices: readonly Price[] = [
  { lines: { owned: 90, core: 3470 }, download: { code: 16, packages: 42, binaries: 0 } },
  { lines: { owned: 108, core: 3470 }, download: { code: 16, packages: 42, binaries: 0 } },
  { lines: { owned: 238, core: 3593 }, download: { code: 18, packages: 44, binaries: 0 } },
  { lines: { owned: 195, core: 5765 }, download: { code: 38, packages: 220, binaries: 5705 } },
]
