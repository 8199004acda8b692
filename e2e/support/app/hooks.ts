import { useConfirmedRows } from '@write-patterns/online-writes/use-confirmed-rows'
import { useOnlineWrites } from '@write-patterns/online-writes/use-online-writes'
import { useOptimisticState } from '@write-patterns/optimistic-state/use-optimistic-state'
import { useOverlay as useOptimisticOverlay } from '@write-patterns/optimistic-state/use-overlay'
import { useOutbox } from '@write-patterns/shared-persistent/use-outbox'
import { useOverlay } from '@write-patterns/shared-persistent/use-overlay'

export const pattern = Number(new URLSearchParams(location.search).get('pattern'))

/** The hooks of the page's pattern, unless that is 4. */
export const [useWrites, useRows] =
  [
    [useOnlineWrites, useConfirmedRows],
    [useOptimisticState, useOptimisticOverlay],
    [useOutbox, useOverlay],
  ][pattern - 1] ?? []
