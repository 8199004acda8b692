// Written by `pnpm docs:tables`, from the bare copies of patterns 1 to 4. Do not edit it.
import type { Price } from './price.ts'

export const prices: readonly Price[] = [
  { lines: { owned: 90, core: 3395 }, download: { code: 16, packages: 41, binaries: 0 } },
  { lines: { owned: 108, core: 3395 }, download: { code: 16, packages: 41, binaries: 0 } },
  { lines: { owned: 238, core: 3516 }, download: { code: 17, packages: 45, binaries: 0 } },
  { lines: { owned: 195, core: 5687 }, download: { code: 37, packages: 221, binaries: 5705 } },
]
