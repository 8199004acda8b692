import { insert, remove, update } from '@write-patterns/client/table'
import { useRows } from '@write-patterns/client/use-rows'
import { useConfirmedRows } from '@write-patterns/online-writes/use-confirmed-rows'
import { useOnlineWrites } from '@write-patterns/online-writes/use-online-writes'
import { useOptimisticState } from '@write-patterns/optimistic-state/use-optimistic-state'
import { useOutbox } from '@write-patterns/shared-persistent/use-outbox'
import * as tables from '../tables.ts'

export const useOnline = trackerOn(useOnlineWrites, useConfirmedRows)
export const useOptimistic = trackerOn(useOptimisticState, useRows)
export const usePersistent = trackerOn(useOutbox, useRows)

function trackerOn(useWrites, useTable) {
  return function useTracker(client) {
    const writes = useWrites(client)
    const projects = useTable(client, tables.projects, writes.pending)
    const expenses = useTable(client, tables.expenses, writes.pending)
    const shown = { projects: projects.rows, expenses: expenses.rows }

    function toWrite([operation, name, { id, ...columns }]) {
      const table = { projects: tables.projects, expenses: tables.expenses }[name]
      const row = shown[name].find((each) => each.id === id) ?? { id }
      if (operation === 'insert') return insert(table, { id, ...columns })
      return operation === 'update' ? update(table, row, columns) : remove(table, row)
    }

    return {
      ...shown,
      writes,
      ready: projects.ready && expenses.ready,
      problem: writes.problem,
      transact: (steps) => void writes.transact(steps.map(toWrite)),
    }
  }
}
