import type { TableWrite, Transaction } from '@write-patterns/client'
import type { ReactElement } from 'react'
import { type Deletion, deletionIn } from './delete-board.ts'
import { textOf, VERBS } from './notices.tsx'
import { LANE_TITLES, LANES } from './tables.ts'

const MAX_NAMED: number = 5

/** Before the board has loaded, a move has no card to show on, and would look lost. */
export function PendingChanges({ pending }: { pending: readonly Transaction[] }): ReactElement {
  const count = pending.length === 1 ? '1 change is' : `${pending.length} changes are`
  return (
    <div className="wp-note pending-changes">
      <strong>{`The cards have not loaded, but ${count} safe on this device:`}</strong>
      {pending.slice(0, MAX_NAMED).map((transaction) => {
        const { id, writes } = transaction
        const deletion = deletionIn(transaction)
        if (deletion) return <BoardDeletion key={id} deletion={deletion} />
        // Any other writes only make room for a move.
        return writes[0] && <Change key={id} write={writes[0]} />
      })}
      {pending.length > MAX_NAMED && <p>{`and ${pending.length - MAX_NAMED} more`}</p>}
    </div>
  )
}

function BoardDeletion({ deletion }: { deletion: Deletion }): ReactElement {
  return (
    <p>
      <span>delete the board</span> <bdi translate="no">{`“${deletion.name}”`}</bdi>
      <span>{deletion.cards === 'keep' ? ', and keep its cards' : ' and its cards'}</span>
    </p>
  )
}

function Change({ write }: { write: TableWrite }): ReactElement {
  const lane = LANES.find((each) => each === write.value.lane)
  const isMove = write.operation === 'update' && 'position' in write.value
  return (
    <p>
      <span>{isMove ? 'move' : VERBS[write.operation]}</span>{' '}
      <bdi translate="no">{`“${textOf(write)}”`}</bdi>
      {lane && <span>{` to ${LANE_TITLES[lane]}`}</span>}
    </p>
  )
}
