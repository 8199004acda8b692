import type { Todo } from '@write-patterns/model/todo'
import type { RejectedWrite } from '@write-patterns/model/write'

export interface Notice {
  /** The write whose reason is given. */
  cause: RejectedWrite<Todo>
  writes: RejectedWrite<Todo>[]
}

/** One notice for each cause: a write that failed only because its row is missing joins that row's. */
export function groupNotices(rejected: readonly RejectedWrite<Todo>[]): Notice[] {
  const notices: Notice[] = []
  const byId = new Map<string, Notice>()

  for (const write of rejected) {
    const earlier = byId.get(write.value.id)
    let notice =
      byId.get(write.id) ?? (earlier && follows(write, earlier.cause) ? earlier : undefined)
    if (!notice) {
      notice = { cause: write, writes: [] }
      notices.push(notice)
    }
    notice.writes.push(write)
    byId.set(write.id, notice).set(write.value.id, notice)
  }
  return notices
}

function follows(write: RejectedWrite<Todo>, cause: RejectedWrite<Todo>): boolean {
  return write.error.code === 'not_found' && hasNoRow(cause)
}

export function hasNoRow({ operation, error }: RejectedWrite<Todo>): boolean {
  return operation === 'insert' || error.code === 'not_found'
}

/** Everything that the person typed for the notice's row, oldest first, or else the row's title. */
export function titlesOf({ cause, writes }: Notice): string[] {
  const typed = writes.flatMap(({ value }) =>
    value.id === cause.value.id && 'title' in value && value.title !== undefined
      ? [value.title]
      : [],
  )
  return typed.length > 0 ? [...new Set(typed)] : [cause.original?.title ?? '']
}
