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
      '../../client/*.ts',
      '!**/test/**',
      '!**/node_modules/**',
    ],
    { query: '?raw', import: 'default', eager: true },
  ),
)

const FOLDERS: string[] = [...choices.map(({ folder }) => `patterns/${folder}`), 'shared/client']

/** The lesson is the README's reading order, which may reach into other folders. */
function filesOf(folder: string): { lesson: string[]; rest: string[] } {
  const readme = `${folder}/README.md`
  const lesson = readingOrder(SOURCES.get(readme) ?? '').map((link) => follow(readme, link))
  const rest = [...SOURCES.keys()].filter(
    (path) => path.startsWith(`${folder}/`) && path !== readme && !lesson.includes(path),
  )
  return { lesson, rest }
}

export default function Source(): ReactElement {
  const [index, setIndex] = useState(Number(address.only ?? 1) - 1)
  const [chosen, setChosen] = useState('')
  const folder = FOLDERS[index] ?? ''
  const { lesson, rest } = filesOf(folder)
  const all = [...lesson, ...rest]
  const path = all.includes(chosen) ? chosen : (all[0] ?? '')
  const slug = choices[index]?.folder.slice(2)

  function open(next: number): void {
    setIndex(next)
    setChosen('')
  }
  const button = (each: string): ReactElement => (
    <button key={each} type="button" aria-pressed={each === path} onClick={() => setChosen(each)}>
      {each.replace(`${folder}/`, '')}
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
        {lesson.length > 0 && <p translate="yes">Read in this order</p>}
        {lesson.map(button)}
        <p translate="yes">Plumbing</p>
        {rest.map(button)}
      </div>
      <Scrollable key={path} label={path}>
        <Code text={SOURCES.get(path) ?? ''} language={path.split('.').at(-1) ?? ''} />
      </Scrollable>
    </div>
  )
}
