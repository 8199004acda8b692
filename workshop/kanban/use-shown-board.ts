import { useState } from 'react'
import { deletionIn } from './delete-board.ts'
import type { Kanban } from './kanban.ts'

export interface ShownBoard {
  boardId: string | null
  /** The chosen board has gone, and not by this person's hand. The default board shows in its place. */
  isGone: boolean
}

/** The chosen board can be deleted or rejected at any moment, and can come back. */
export function useShownBoard(kanban: Kanban, chosenId: string | null): ShownBoard {
  const { boards, loaded, writes } = kanban
  const exists = chosenId === null || boards.some(({ id }) => id === chosenId)
  const isDeleting = writes.pending.some((each) => deletionIn(each)?.id === chosenId)
  const [deletedId, setDeletedId] = useState<string | null>()
  if (isDeleting && deletedId !== chosenId) setDeletedId(chosenId)
  if (!isDeleting && exists && deletedId) setDeletedId(undefined)

  if (exists) return { boardId: chosenId, isGone: false }
  if (deletedId === chosenId) return { boardId: null, isGone: false }
  const isComing = writes.pending.some(
    ({ writes: [write] }) => write?.operation === 'insert' && write.value.id === chosenId,
  )
  return loaded && !isComing
    ? { boardId: null, isGone: true }
    : { boardId: chosenId, isGone: false }
}
