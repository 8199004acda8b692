import { defaultClient } from '@write-patterns/client/client'
import type { Shape } from '@write-patterns/client/shape'
import { toTableWrite, writesTo } from '@write-patterns/client/table'
import { newTransaction } from '@write-patterns/client/transaction'
import { isRejected, type RejectedWrite, type Row, type Write } from '@write-patterns/model/write'
import { proxy, ref } from 'valtio/vanilla'
import { outboxOf } from './use-outbox.ts'

export interface Outbox<T extends Row> {
  /** A valtio proxy, which any component can read. */
  state: { pending: Write<T>[]; rejected: RejectedWrite<T>[]; problem?: string | undefined }
  /** Each write is a transaction by itself. */
  add(writes: Write<T>[]): void
  dismiss(id: string): void
}

/** One table's view of the default client's outbox, for writes that `newWrite` has made. */
export function openOutbox<T extends Row>({ table }: Shape<T>): Outbox<T> {
  const whole = outboxOf(defaultClient)
  const state = proxy<Outbox<T>['state']>({ pending: [], rejected: [] })

  function update(): void {
    const { pending, rejected, problem } = whole.state.current()
    // With `ref`, valtio does not proxy and copy a thousand writes for the sake of one.
    state.pending = ref(writesTo(table, pending))
    state.rejected = ref(writesTo(table, rejected).filter(isRejected))
    state.problem = problem
  }
  defaultClient.follow(table)
  whole.state.subscribe(update)
  update()

  const { add, dismiss } = whole.open()
  return {
    state,
    add: (writes) =>
      add(writes.map((write) => newTransaction([toTableWrite(table, write)], write.id))),
    dismiss,
  }
}
