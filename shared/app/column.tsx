import type { About } from '@write-patterns/ui/patterns'
import type { CSSProperties, ReactElement, ReactNode } from 'react'

interface Props {
  about: About
  heading?: string
  children: ReactNode
}

/** One pattern's part of a tool. */
export function Column({ about, heading = about.name, children }: Props): ReactElement {
  const accent = { '--wp-accent': `var(--wp-${about.number}, var(--wp-text))` } as CSSProperties
  return (
    <div className="column" style={accent} data-column={about.number}>
      <h3>
        <span className="wp-number">{about.number}</span> {heading}
      </h3>
      {children}
    </div>
  )
}
