import type { About } from '@write-patterns/ui/patterns'
import type { CSSProperties, ReactElement, ReactNode } from 'react'

/** One pattern's part of a tool. */
export function Column({ about, children }: { about: About; children: ReactNode }): ReactElement {
  const accent = { '--wp-accent': `var(--wp-${about.number}, var(--wp-text))` } as CSSProperties
  return (
    <div className="column" style={accent} data-column={about.number}>
      <h3>
        <span className="wp-number">{about.number}</span> {about.name}
      </h3>
      {children}
    </div>
  )
}
