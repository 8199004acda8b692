import Markdown from 'markdown-to-jsx/react'
import { type ReactElement, type ReactNode, useState } from 'react'
import { Scrollable } from '../scrollable.tsx'
import { follow, inCheckout } from '../source/paths.ts'
import './docs.css'

const PAGES: Map<string, string> = inCheckout(
  import.meta.glob(
    [
      '../../../{docs,workshop}/*.md',
      '../../../{patterns/*,e2e,e2e/bench,e2e/peers,shared,shared/*}/README.md',
      '../../../README.md',
    ],
    { query: '?raw', import: 'default', eager: true },
  ),
)

export default function Docs(): ReactElement {
  const [path, setPath] = useState('docs/choosing.md')

  function Link({ href = '', children }: { href?: string; children: ReactNode }): ReactNode {
    if (href.startsWith('https:')) return <a href={href}>{children}</a>
    const target = follow(path, href)
    if (!PAGES.has(target)) return children
    return (
      <button type="button" className="link" onClick={() => setPath(target)}>
        {children}
      </button>
    )
  }

  return (
    <div className="column browser">
      <div className="files" translate="no">
        {[...PAGES.keys()].map((each) => (
          <button
            key={each}
            type="button"
            aria-pressed={each === path}
            onClick={() => setPath(each)}
          >
            {each}
          </button>
        ))}
      </div>
      <Scrollable key={path} label={path}>
        <Markdown className="prose" options={{ overrides: { a: Link, img: () => null } }}>
          {PAGES.get(path) ?? ''}
        </Markdown>
      </Scrollable>
    </div>
  )
}
