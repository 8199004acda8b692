/** Where a relative link in one of the checkout's files leads. */
export function follow(from: string, link: string): string {
  return new URL(link, `file:///${from}`).pathname.slice(1)
}

/** What a tool's `import.meta.glob` found, by path from the top of the checkout. */
export function inCheckout(found: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(found).map(([link, text]) => [follow('shared/app/tool/', link), text]),
  )
}
