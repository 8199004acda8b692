import { Highlight } from 'prism-react-renderer'
import { type ReactElement, useState } from 'react'
import { lineup } from '../lineup.ts'
import { Scrollable } from '../scrollable.tsx'
import './source.css'

const SOURCES: Record<string, string> = import.meta.glob(
  ['../../../patterns/**/*.{ts,tsx}', '../../client/*.ts', '!**/test/**', '!**/node_modules/**'],
  { query: '?raw', import: 'default', eager: true },
)

const FOLDERS: string[] = [
  ...lineup.flatMap(({ about, slug }) => (slug ? `${about.number}-${slug}` : [])),
  'client',
]

/** A folder's files by name, the hook first. */
function filesIn(folder: string): Map<string, string> {
  const files = Object.entries(SOURCES).flatMap(([path, text]): [string, string][] => {
    const name = path.split(`/${folder}/`)[1]
    return name ? [[name, text]] : []
  })
  const rank = ([name]: [string, string]): number =>
    name === 'use-todos.ts' ? 0 : name.split('/').length
  return new Map(files.sort((a, b) => rank(a) - rank(b)))
}

export default function Source(): ReactElement {
  const [folder, setFolder] = useState(FOLDERS[0] ?? '')
  const [chosen, setChosen] = useState('')
  const files = filesIn(folder)
  const name = files.has(chosen) ? chosen : ([...files.keys()][0] ?? '')

  return (
    <div className="column source" translate="no">
      <div className="choices">
        {FOLDERS.map((each) => (
          <button
            key={each}
            type="button"
            aria-pressed={each === folder}
            onClick={() => setFolder(each)}
          >
            {each === 'client' ? 'shared/client' : each}
          </button>
        ))}
      </div>
      <div className="choices files">
        {[...files.keys()].map((each) => (
          <button
            key={each}
            type="button"
            aria-pressed={each === name}
            onClick={() => setChosen(each)}
          >
            {each}
          </button>
        ))}
      </div>
      <Scrollable key={`${folder}/${name}`} label={`${folder}/${name}`}>
        <Code text={files.get(name) ?? ''} language={name.split('.').at(-1) ?? ''} />
      </Scrollable>
    </div>
  )
}

function Code({ text, language }: { text: string; language: string }): ReactElement {
  return (
    <Highlight code={text.trimEnd()} language={language}>
      {({ tokens }) => (
        <pre>
          {tokens
            .flatMap((line) => [
              ...line.filter(({ empty }) => !empty),
              { types: [], content: '\n' },
            ])
            .map((token, position) => ({ ...token, position }))
            .map(({ types, content, position }) => (
              <span key={position} data-token={types.at(-1)}>
                {content}
              </span>
            ))}
        </pre>
      )}
    </Highlight>
  )
}
