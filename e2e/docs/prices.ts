import { bareName, CHOICES } from '@write-patterns/cli/copy/items'
import { linesOf } from '@write-patterns/cli/copy/lines'
import { makeItem } from '@write-patterns/cli/copy/registry'
import type { Price } from '@write-patterns/model/price'
import { root } from '../support/folders.ts'
import { measureDownload } from './download.ts'

/** For patterns 1 to 4, from their bare copies. */
export async function measurePrices(): Promise<Price[]> {
  const prices: Price[] = []
  for (const choice of CHOICES.slice(0, 4)) {
    const item = await makeItem(root, bareName(choice))
    prices.push({ lines: linesOf(item), download: await measureDownload(item) })
  }
  return prices
}

/** The text of shared/model/prices.ts, as the formatter would leave it. */
export function pricesModule(prices: Price[]): string {
  const fields = (values: object): string =>
    Object.entries(values)
      .map(([name, value]) => `${name}: ${value}`)
      .join(', ')
  const rows = prices.map(
    ({ lines, download }) =>
      `  { lines: { ${fields(lines)} }, download: { ${fields(download)} } },`,
  )
  return `// Written by \`pnpm docs:tables\`, from the bare copies of patterns 1 to 4. Do not edit it.
import type { Price } from './price.ts'

export const prices: readonly Price[] = [
${rows.join('\n')}
]
`
}
