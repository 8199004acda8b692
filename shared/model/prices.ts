// Written by `pnpm docs:tables`, from the bare copies of patterns 1 to 4. Do not edit it.
import type { Price } from './price.ts'

export const prices: readonly Price[] = [
  { lines: { owned: 81, core: 2706 }, download: { code: 12, packages: 41, binaries: 0 } },
  { lines: { owned: 105, core: 2706 }, download: { code: 12, packages: 42, binaries: 0 } },
  { lines: { owned: 221, core: 2698 }, download: { code: 13, packages: 43, binaries: 0 } },
  { lines: { owned: 192, core: 4852 }, download: { code: 32, packages: 220, binaries: 5705 } },
]
