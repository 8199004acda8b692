import { defaultClient } from '@write-patterns/client/client'
import { writesTo } from '@write-patterns/client/table'
import { newTransaction } from '@write-patterns/client/writes/transaction'
import { isRejected, type RejectedWrite, type Row, type Write } from '@write-patterns/model'
import { outboxOf } from '@write-patterns/shared-persistent/use-outbox'
import { proxy, ref, subscribe } from 'valtio/vanilla'
import type { Shape } from './shape.ts'
import { toTableWrite } from './writes.ts'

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
    const { entries, problem } = whole.state
    // With `ref`, valtio does not proxy and copy a thousand writes for the sake of one.
    state.pending = ref(writesTo(table, entries).filter((write) => !isRejected(write)))
    state.rejected = ref(writesTo(table, entries).filter(isRejected))
    state.problem = problem
  }
  defaultClient.follow(table)
  const { add, dismiss } = whole.open()
  subscribe(whole.state, update)
  update()

  return {
    state,
    add(writes) {
      for (const write of writes)
        add(newTransaction([toTableWrite(table, write)], defaultClient, write.id))
      update()
    },
    dismiss,
  }
}
