import {
  binariesOf,
  describeDownload,
  figureOf,
  type Price,
  scriptOf,
} from '@write-patterns/model/price'

type Row = string[]

/** For a table with a column for each pattern. */
export const priceRows = (prices: readonly Price[]): Row[] => [
  ['Lines that you own', ...prices.map(({ lines }) => figureOf(lines.owned))],
  ['Over a core of', ...prices.map(({ lines }) => figureOf(lines.core))],
  ['Download, gzipped', ...prices.map(({ download }) => describeDownload(download))],
]

export const DOWNLOAD_HEAD: Row = [
  'kB, gzipped',
  "The copy's script",
  "Its packages' script",
  "PGlite's binaries",
]

export const downloadRows = (prices: readonly Price[]): Row[] =>
  prices.map(({ download: { code, packages, binaries } }, index) => [
    `Pattern ${index + 1}`,
    ...[code, packages, binaries].map(figureOf),
  ])

export function headline(prices: readonly Price[]): string {
  const [three, four] = prices.slice(2)
  return `With pattern 3 you own ${figureOf(three.lines.owned)} lines, over a core of ${figureOf(three.lines.core)}, and your app downloads ${scriptOf(three.download)} of gzipped script besides React.
Pattern 4 needs ${scriptOf(four.download)} of script, ${binariesOf(four.download)} of PGlite, and seconds to open.`
}
