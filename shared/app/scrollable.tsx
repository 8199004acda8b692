import type { ReactElement, ReactNode } from 'react'

export function Scrollable({
  label,
  children,
}: {
  label: string
  children: ReactNode
}): ReactElement {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a keyboard must be able to scroll it
    <section className="scrollable" aria-label={label} tabIndex={0}>
      {children}
    </section>
  )
}
