// Written by `pnpm docs:tables`, from the bare copies of patterns 1 to 4. Do not edit it.
import type { Price } from './price.ts'

export const prices: readonly Price[] = [
  { lines: { owned: 90, core: 3339 }, download: { code: 15, packages: 42, binaries: 0 } },
  { lines: { owned: 108, core: 3339 }, download: { code: 15, packages: 42, binaries: 0 } },
  { lines: { owned: 238, core: 3430 }, download: { code: 17, packages: 44, binaries: 0 } },
  { lines: { owned: 193, core: 5596 }, download: { code: 36, packages: 221, binaries: 5705 } },
]
