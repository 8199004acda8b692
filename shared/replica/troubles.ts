/** Gives all that is now wrong with one part of the replica. */
export type Report = (part: 'postgres' | 'upstream', lines: string[]) => void

/** Says each trouble once, and says when the last has gone. */
export function createReport(say: (line: string) => void): Report {
  const parts = new Map<string, string[]>()

  return (part, lines) => {
    const before = [...parts.values()].flat()
    const now = [...parts.set(part, lines).values()].flat()
    for (const line of lines) if (!before.includes(line)) say(line)
    if (now.length === 0 && before.length > 0) say('All is well again.')
  }
}
