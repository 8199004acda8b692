import { Highlight } from 'prism-react-renderer'
import { type ReactElement, useState } from 'react'

const IMPORTS: RegExp = /^(?:import [^']*'[^']+'\n+)*/

export function Code({ text, language }: { text: string; language: string }): ReactElement {
  const [isFolded, setIsFolded] = useState(true)
  const lesson = text.replace(IMPORTS, '')

  return (
    <>
      {lesson !== text && (
        <button type="button" className="fold" onClick={() => setIsFolded(!isFolded)}>
          {isFolded ? 'Show imports' : 'Hide imports'}
        </button>
      )}
      <Highlight code={(isFolded ? lesson : text).trimEnd()} language={language}>
        {({ tokens }) => (
          <pre translate="no">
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
    </>
  )
}
