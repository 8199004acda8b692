import type { Answer, Progress, Refusal, Row, Write } from '@write-patterns/model'
import { startTransition, useOptimistic, useState } from 'react'

type Rejected<W> = W & { status: 'rejected'; error: Refusal }

/** `W` is whatever is delivered: by default, a write to a table whose rows are `T`. */
export interface OptimisticWrites<T extends Row, W = Write<T>> {
  /**
   * React keeps every optimistic value until *all* actions have ended, so behind one slow write
   * this still holds those that are synced or rejected. Skip them with `pendingOf`.
   */
  writes: W[]
  rejected: Rejected<W>[]
  submit(writes: W[]): void
  dismiss(id: string): void
}

export function useOptimisticWrites<T extends Row, W extends { id: string } = Write<T>>(
  deliver: (write: W, report: (progress: Progress) => void) => Promise<Answer>,
): OptimisticWrites<T, W> {
  const [shown, show] = useOptimistic<W[], W[]>([], (all, more) => all.concat(more))
  // A list, because a Map is slow to copy for each of a thousand answers.
  const [reports, setReports] = useState<[id: string, Progress][]>([])
  const [rejected, setRejected] = useState<Rejected<W>[]>([])

  async function follow(write: W): Promise<void> {
    const outcome = await deliver(write, (progress) => {
      // Forgetting each failed try keeps the list short, however long an outage lasts.
      if (progress.status === 'queued') setReports((all) => all.filter(([id]) => id !== write.id))
      else setReports((all) => all.concat([[write.id, progress]]))
    })
    if (outcome.status === 'rejected') setRejected((all) => [...all, { ...write, ...outcome }])
  }

  function submit(writes: W[]): void {
    const ids = new Set(writes.map(({ id }) => id))

    startTransition(async () => {
      show(writes)
      // Accepted is not yet synced: ending here any sooner would show the old row again.
      await Promise.all(writes.map(follow))
      // As a transition, this waits for the same render in which React drops the optimistic values.
      startTransition(() => setReports((all) => all.filter(([id]) => !ids.has(id))))
    })
  }

  const latest = new Map(reports)
  return {
    writes: shown.map((write) => ({ ...write, ...latest.get(write.id) })),
    rejected,
    submit,
    dismiss: (id) => setRejected((all) => all.filter((write) => write.id !== id)),
  }
}
