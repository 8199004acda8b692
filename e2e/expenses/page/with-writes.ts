import { insert, remove, update } from '@write-patterns/client'
import { useConfirmedRows } from '@write-patterns/online-writes/use-confirmed-rows'
import { useOnlineWrites } from '@write-patterns/online-writes/use-online-writes'
import { useOptimisticState } from '@write-patterns/optimistic-state/use-optimistic-state'
import { useOverlay as useOptimisticOverlay } from '@write-patterns/optimistic-state/use-overlay'
import { useOutbox } from '@write-patterns/shared-persistent/use-outbox'
import { useOverlay } from '@write-patterns/shared-persistent/use-overlay'
import * as tables from '../tables.ts'

export const useOnline = trackerOn(useOnlineWrites, useConfirmedRows)
export const useOptimistic = trackerOn(useOptimisticState, useOptimisticOverlay)
export const usePersistent = trackerOn(useOutbox, useOverlay)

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
      transact: (steps) => writes.transact(steps.map(toWrite)),
    }
  }
}
