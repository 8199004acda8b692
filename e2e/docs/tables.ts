import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { answersOf, choices } from '@write-patterns/model/choices'
import { guarantees } from '@write-patterns/model/guarantees'
import { root } from '../support/folders.ts'

const rows = Object.entries(guarantees)
const cell = (verdict) => (verdict === 'no' ? '**no**' : verdict)
const table = (head, body) =>
  [head, head.map(() => '---'), ...body].map((cells) => `| ${cells.join(' | ')} |`).join('\n')

const comparison = table(
  ['Promise', 'Meaning', '1', '2', '3', '4'],
  rows.map(([name, { promise, verdicts }]) => [name, promise, ...verdicts.map(cell)]),
)

function promisesOf(pattern) {
  const all = answersOf(pattern).map(
    ([words, holds]) => `- ${words}: ${cell(holds ? 'yes' : 'no')}`,
  )
  return all.join('\n')
}

const differing = answersOf(1).map(([words], row) => [
  words,
  ...[1, 2, 3, 4].map((pattern) => cell(answersOf(pattern)[row][1] ? 'yes' : 'no')),
])

const linkTo = (index) => `[${index + 1}](../patterns/${choices[index].folder}/README.md)`
const choosing = [
  table(
    ['Choose', 'When', 'Such as', 'The drawback'],
    choices.map(({ when, examples, drawback }, index) => [linkTo(index), when, examples, drawback]),
  ),
  table(
    ['Where they differ', '1', '2', '3', '4'],
    [
      ...differing,
      ['Download, gzipped', ...choices.map(({ download }) => download)],
      ['Memory', ...choices.map(({ memory }) => memory)],
      ['Lines of code to read', ...choices.map(({ lines }) => lines)],
    ],
  ),
].join('\n\n')

const BLOCKS = [
  ['README.md', table(['', '1', '2', '3', '4'], differing)],
  ['docs/guarantees.md', comparison],
  ['docs/choosing.md', choosing],
  ...choices.map(({ folder }, index) => [`patterns/${folder}/README.md`, promisesOf(index + 1)]),
]

/** Each page that shows a generated table, as it is and as it should be. */
export function pagesWithTables() {
  return Promise.all(
    BLOCKS.map(async ([name, block]) => {
      const path = join(root, name)
      const actual = await readFile(path, 'utf8')
      const [before, , after] = actual.split(/<!-- \/?guarantees -->/)
      return {
        path,
        actual,
        expected: `${before}<!-- guarantees -->\n${block}\n<!-- /guarantees -->${after}`,
      }
    }),
  )
}
