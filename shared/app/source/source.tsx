import { choices, readingOrder } from '@write-patterns/model/choices'
import { type ReactElement, useState } from 'react'
import { address } from '../address.ts'
import { Scrollable } from '../scrollable.tsx'
import { Code } from './code.tsx'
import { CopyCommand } from './copy-command.tsx'
import { follow, inCheckout } from './paths.ts'
import './source.css'

const SOURCES: Map<string, string> = inCheckout(
  import.meta.glob(
    [
      '../../../patterns/**/*.{ts,tsx,md}',
      '../../{client,pglite}/**/*.{ts,sql}',
      '!**/test/**',
      '!**/node_modules/**',
    ],
    { query: '?raw', import: 'default', eager: true },
  ),
)

const FOLDERS: string[] = choices.map(({ folder }) => `patterns/${folder}`)

const filesIn = (folder: string): string[] =>
  [...SOURCES.keys()].filter((path) => path.startsWith(`${folder}/`) && !path.endsWith('.md'))

/** Those in the README's reading order come first. */
function ownFiles(folder: string): string[] {
  const readme = `${folder}/README.md`
  const files = filesIn(folder)
  const ordered = readingOrder(SOURCES.get(readme) ?? '').map((link) => follow(readme, link))
  return [...new Set([...ordered.filter((path) => files.includes(path)), ...files])]
}

/** Each index comes before the files behind it. */
function coreFiles(pattern: number): string[] {
  const folders = pattern === 4 ? ['shared/pglite', 'shared/client'] : ['shared/client']
  return [...new Set(folders.flatMap((folder) => [`${folder}/index.ts`, ...filesIn(folder)]))]
}

export default function Source(): ReactElement {
  const [index, setIndex] = useState(Number(address.only ?? 1) - 1)
  const [chosen, setChosen] = useState('')
  const folder = FOLDERS[index] ?? ''
  const own = ownFiles(folder)
  const core = coreFiles(index + 1)
  const all = [...own, ...core]
  const path = all.includes(chosen) ? chosen : (all[0] ?? '')
  const slug = choices[index]?.folder.slice(2)

  function open(next: number): void {
    setIndex(next)
    setChosen('')
  }
  const button = (each: string): ReactElement => (
    <button key={each} type="button" aria-pressed={each === path} onClick={() => setChosen(each)}>
      {each.replace(`${folder}/`, '').replace(/^shared\//, '')}
    </button>
  )

  return (
    <div className="column browser source">
      <div className="choices" translate="no">
        {FOLDERS.map((each, at) => (
          <button key={each} type="button" aria-pressed={at === index} onClick={() => open(at)}>
            {each.replace('patterns/', '')}
          </button>
        ))}
        {slug && <CopyCommand key={slug} slug={slug} pattern={index + 1} />}
      </div>
      <div className="files" translate="no">
        <p translate="yes">Yours: read in this order</p>
        {own.map(button)}
        <p translate="yes">The core, which you update</p>
        {core.map(button)}
      </div>
      <Scrollable key={path} label={path}>
        <Code text={SOURCES.get(path) ?? ''} language={path.split('.').at(-1) ?? ''} />
      </Scrollable>
    </div>
  )
}
