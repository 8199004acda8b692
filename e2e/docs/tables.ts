import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { answersOf, choices } from '@write-patterns/model/choices'
import { guarantees } from '@write-patterns/model/guarantees'
import type { Price } from '@write-patterns/model/price'
import { APPS, type Results, storedResults } from '../peers/results.ts'
import { root } from '../support/folders.ts'
import { DOWNLOAD_HEAD, downloadRows, headline, priceRows } from './price-tables.ts'

const PATTERNS = ['Pattern 1', 'Pattern 2', 'Pattern 3', 'Pattern 4']
const rows = Object.entries(guarantees)
const cell = (verdict) => (verdict === 'no' ? '**no**' : verdict.replace('keepRows', '`$&`'))
const table = (head, body) =>
  [head, head.map(() => '---'), ...body].map((cells) => `| ${cells.join(' | ')} |`).join('\n')

const comparison = table(
  ['Promise', 'Meaning', '1', '2', '3', '4'],
  rows.map(([name, { promise, verdicts }]) => [name, promise, ...verdicts.map(cell)]),
)

function promisesOf(pattern) {
  const all = answersOf(pattern).map(([words, verdict]) => `- ${words}: ${cell(verdict)}`)
  return all.join('\n')
}

const differing = answersOf(1).map(([words], row) => [
  words,
  ...[1, 2, 3, 4].map((pattern) => cell(answersOf(pattern)[row][1])),
])

const linkTo = (index) => `[${index + 1}](../patterns/${choices[index].folder}/README.md)`
const choosing = (prices) =>
  [
    table(
      ['Pattern', 'Choose it when', 'Such as', 'The drawback'],
      choices.map(({ when, examples, drawback }, index) => [
        linkTo(index),
        when,
        examples,
        drawback,
      ]),
    ),
    table(
      ['Cost', ...PATTERNS],
      [...priceRows(prices), ['Memory of the loaded tab', ...choices.map(({ memory }) => memory)]],
    ),
  ].join('\n\n')

const peers = ({ apps, versions }: Results) =>
  [
    table(
      ['Promise', ...Object.values(APPS), '1', '2', '3', '4'],
      rows
        .filter(([name]) => name in apps['db-docs'].promises)
        .map(([name, { verdicts }]) => [
          name,
          ...Object.keys(APPS).map((app) => cell(apps[app].promises[name].verdict)),
          ...verdicts.map(cell),
        ]),
    ),
    `The versions of the \`@tanstack\` packages: ${Object.entries(versions)
      .map((entry) => entry.join(' '))
      .join(', ')}.`,
  ].join('\n\n')

/** By page, and then by the name in the comments around the block. */
const blocksFor = (prices, results) => [
  ['README.md', { guarantees: table(['', ...PATTERNS], differing), price: headline(prices) }],
  ['docs/guarantees.md', { guarantees: comparison }],
  ['docs/choosing.md', { guarantees: choosing(prices) }],
  ['e2e/peers/README.md', { peers: peers(results) }],
  ['e2e/bench/README.md', { price: table(DOWNLOAD_HEAD, downloadRows(prices)) }],
  ...choices.map(({ folder }, index) => [
    `patterns/${folder}/README.md`,
    { guarantees: promisesOf(index + 1) },
  ]),
]

/** Each page that shows a generated block, as it is and as it should be. */
export async function pagesWithTables(prices: readonly Price[]) {
  return Promise.all(
    blocksFor(prices, await storedResults()).map(async ([name, blocks]) => {
      const path = join(root, name)
      const actual = await readFile(path, 'utf8')
      let expected = actual
      for (const [mark, block] of Object.entries(blocks)) {
        const [before, , after] = expected.split(new RegExp(`<!-- /?${mark} -->`))
        if (after === undefined) throw new Error(`${name} has no block marked "${mark}".`)
        expected = `${before}<!-- ${mark} -->\n${block}\n<!-- /${mark} -->${after}`
      }
      return { path, actual, expected }
    }),
  )
}
