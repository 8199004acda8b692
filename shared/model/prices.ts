// Written by `pnpm docs:tables`, from the bare copies of patterns 1 to 4. Do not edit it.
import type { Price } from './price.ts'

export const prices: readonly Price[] = [
  { lines: { owned: 80, core: 2112 }, download: { code: 10, packages: 41, binaries: 0 } },
  { lines: { owned: 103, core: 2112 }, download: { code: 10, packages: 41, binaries: 0 } },
  { lines: { owned: 218, core: 2145 }, download: { code: 11, packages: 43, binaries: 0 } },
  { lines: { owned: 187, core: 3954 }, download: { code: 27, packages: 219, binaries: 5705 } },
]
