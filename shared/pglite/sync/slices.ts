import type { Batch } from '@write-patterns/client/read/batch'
import type { Loading } from '@write-patterns/model'
import { type Host, SLICE_ROWS, type Statement } from './host.ts'

/** The statements that store these rows. If there are many, they also say how far they have come. */
export function inSlices(table: string, rows: Batch['rows']): Statement[] {
  const ids = Object.keys(rows)
  const total = ids.length
  const statements: Statement[] = []

  for (let start = 0; start < total; start += SLICE_ROWS) {
    const slice = ids.slice(start, start + SLICE_ROWS).map((id) => [id, rows[id]])
    const json = JSON.stringify(Object.fromEntries(slice))
    statements.push(['SELECT sync.receive_rows($1, $2)', [table, json]])
    if (total > SLICE_ROWS)
      statements.push(progressOf(table, { done: start + slice.length, total }))
  }
  return statements
}

export function tellDownloaded(db: Host, table: string, done: number): void {
  if (done > SLICE_ROWS) db.query(...progressOf(table, { done })).catch(() => {})
}

function progressOf(table: string, { done, total }: Loading): Statement {
  return ['SELECT sync.tell_progress($1, $2, $3)', [table, done, total]]
}
