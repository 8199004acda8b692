import { isUnanswered } from '@write-patterns/client'
import { type ReactElement, useEffect } from 'react'
import type { Kanban } from './kanban.ts'
import { markUnsent, type Pattern, type Setting } from './unsent.ts'

interface Props {
  kanban: Kanban
  pattern: Pattern
  setting: Setting
  /** The person has begun to work here, and a switch would take away what they are typing. */
  isInUse: boolean
}

/** Keeps the board on this pattern until its writes have been answered. */
export function Handover({ kanban, pattern, setting, isInUse }: Props): ReactElement | undefined {
  const { client, asked, onSwitch } = setting
  const { pending, rejected } = kanban.writes
  const count = pending.filter(isUnanswered).length
  const isClear = kanban.ready && count === 0
  const mayLeave = asked !== pattern && isClear && !isInUse && rejected.length === 0

  useEffect(() => {
    if (count > 0 || isClear) markUnsent(client, pattern, !isClear)
  }, [client, pattern, count, isClear])
  useEffect(() => {
    if (mayLeave) onSwitch()
  }, [mayLeave, onSwitch])

  if (asked === pattern) return undefined
  const changes = count === 0 ? 'changes' : count === 1 ? '1 change' : `${count} changes`
  return (
    <div role="status" className="wp-note board-note">
      <p>
        {isClear
          ? `Pattern ${pattern} has nothing left to send.`
          : `The board stays on pattern ${pattern} until the server has answered the ${changes} made there. Pattern ${asked} cannot see or send such changes. If you switch anyway, they are kept, but may be sent late and overwrite newer work.`}
      </p>
      <button type="button" onClick={onSwitch}>
        {isClear ? `Switch to pattern ${asked}` : 'Switch anyway'}
      </button>
    </div>
  )
}
