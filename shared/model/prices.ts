// Written by `pnpm docs:tables`, from the bare copies of patterns 1 to 4. Do not edit it.
import type { Price } from './price.ts'

export const prices: readonly Price[] = [
  { lines: { owned: 80, core: 2786 }, download: { code: 16, packages: 26, binaries: 0 } },
  { lines: { owned: 100, core: 2786 }, download: { code: 16, packages: 26, binaries: 0 } },
  { lines: { owned: 218, core: 2982 }, download: { code: 18, packages: 29, binaries: 0 } },
  { lines: { owned: 190, core: 4801 }, download: { code: 38, packages: 205, binaries: 5705 } },
]
