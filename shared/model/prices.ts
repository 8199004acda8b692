// Written by `pnpm docs:tables`, from the bare copies of patterns 1 to 4. Do not edit it.
import type { Price } from './price.ts'

export const prices: readonly Price[] = [
  { lines: { owned: 85, core: 2777 }, download: { code: 16, packages: 26, binaries: 0 } },
  { lines: { owned: 103, core: 2777 }, download: { code: 16, packages: 26, binaries: 0 } },
  { lines: { owned: 218, core: 2974 }, download: { code: 17, packages: 29, binaries: 0 } },
  { lines: { owned: 179, core: 4818 }, download: { code: 37, packages: 205, binaries: 5705 } },
]
