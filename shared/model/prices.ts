// Written by `pnpm docs:tables`, from the bare copies of patterns 1 to 4. Do not edit it.
import type { Price } from './price.ts'

export const prices: readonly Price[] = [
  { lines: { owned: 81, core: 2704 }, download: { code: 12, packages: 41, binaries: 0 } },
  { lines: { owned: 105, core: 2704 }, download: { code: 12, packages: 42, binaries: 0 } },
  { lines: { owned: 221, core: 2697 }, download: { code: 13, packages: 43, binaries: 0 } },
  { lines: { owned: 192, core: 4850 }, download: { code: 32, packages: 219, binaries: 5705 } },
]
