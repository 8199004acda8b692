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
  ['Lines that are yours to edit', ...prices.map(({ lines }) => figureOf(lines.owned))],
  ['Lines of library code', ...prices.map(({ lines }) => figureOf(lines.core))],
  ['Added download, gzipped', ...prices.map(({ download }) => describeDownload(download))],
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
  return `Pattern 3 adds ${scriptOf(three.download)} of gzipped script to a React app. Its source is ${figureOf(three.lines.owned)} lines for you to edit, and a library of ${figureOf(three.lines.core)} lines.
Pattern 4 adds ${scriptOf(four.download)} of script and ${binariesOf(four.download)} for PGlite, and takes several seconds to open.`
}
