import type { Group, Refusal, RejectedWrite } from '@write-patterns/client'
import type { Todo } from '@write-patterns/todos'

export type Notice = Group<RejectedWrite<Todo>>

/** Whether the person last left the notice's row ticked. */
export function wasTicked({ cause, writes }: Notice): boolean {
  const asked = writes.flatMap(({ value }) => ('completed' in value ? value.completed : []))
  return asked.at(-1) ?? cause.original?.completed ?? false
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

const VERBS = { insert: 'add', update: 'change', delete: 'delete' } as const

/** A withdrawn write may be stored after all, so "could not" would be false. */
export function headingOf(operation: keyof typeof VERBS, { code }: Pick<Refusal, 'code'>): string {
  if (code === 'unconfirmed') return 'Not known yet:'
  return code === 'stored' ? 'Stored after all:' : `Could not ${VERBS[operation]}`
}
