const QUIET_MS: number = 60_000

const recent: Set<string> = new Set()

/** Logs one line a minute for each `topic`, since every client repeats what has failed. */
export function logFault(line: string, topic: string = line): void {
  if (recent.has(topic)) return
  recent.add(topic)
  setTimeout(() => recent.delete(topic), QUIET_MS).unref()
  console.error(line.replace(/[\s\p{Cc}]+/gu, ' ').slice(0, 500))
}
