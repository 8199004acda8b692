import { DEFAULT_ROOM } from '@write-patterns/model/fields'
import { countOfWrites } from '@write-patterns/ui/sign-in'
import { type ReactElement, useEffect, useEffectEvent, useState } from 'react'
import { roomOf } from '../address.ts'
import { goTo, place } from '../place.ts'
import type { User } from '../who.ts'
import { Dialog, useAction } from './dialog.tsx'
import { forget, UNREADABLE } from './leftovers.ts'
import { signOut } from './session.ts'
import { useUnanswered } from './use-unanswered.ts'

interface Props {
  user: User
  onClose(): void
}

const SLOW_MS: number = 5000

export function SignOut({ user, onClose }: Props): ReactElement {
  const room = roomOf(user)
  const { run, isBusy, problem } = useAction()
  const ids = useUnanswered(room, !isBusy)
  const [isOut, setIsOut] = useState(false)
  const [isFirstCount, setIsFirstCount] = useState(true)
  const isSlow = useIsSlow(isBusy ? isOut : !ids)

  /** With no list, it keeps every write. */
  const leave = (toDiscard?: string[]): void =>
    run(async () => {
      setIsFirstCount(false)
      await signOut(user).catch(({ message }: Error) => {
        throw new Error(`Signing out failed, and nothing was removed from this device. ${message}`)
      })
      setIsOut(true)
      const wereKept = await forget(room, toDiscard).catch(({ message }: Error) => {
        throw new Error(`You are signed out, but your rows may still be on this device. ${message}`)
      })
      if (place.current().room === room) goTo(DEFAULT_ROOM)
      if (toDiscard && wereKept)
        throw new Error(
          'You are signed out. Some writes had not been counted, so none was discarded.',
        )
      onClose()
    })

  // Only at first. Writes that are answered while the person reads may have been rejected.
  const onCounted = useEffectEvent((found: string[]) => {
    setIsFirstCount(false)
    if (isFirstCount && found.length === 0) leave(found)
  })
  useEffect(() => void (ids && onCounted(ids)), [ids])

  const doing = isOut ? 'You are signed out. Removing your rows from this device…' : 'Signing out…'
  const hasWrites = !!ids?.length

  return (
    <Dialog title="Sign out" problem={problem} onClose={onClose}>
      <p role="status">
        {isBusy ? doing : summaryOf(ids)}
        {isSlow &&
          ' This waits for every tab of the lab. If another is open, switch to it or close it.'}
      </p>
      {hasWrites && !isBusy && (
        <ul className="hint">
          <li>
            Kept writes wait until you sign in here and open My room. Patterns 1 and 2 keep theirs
            only until their tab or second device is closed or reloaded.
          </li>
          <li>Discarded writes are not tried again. Any that the server has stored stay there.</li>
          <li>
            Either way, your room’s rows and rejections leave this device. Other rooms carry on.
          </li>
        </ul>
      )}
      {!isBusy && (
        <div className="choices">
          {!isOut && (
            <button type="button" className="primary" onClick={onClose}>
              Stay signed in
            </button>
          )}
          {(hasWrites || isSlow) && (
            <button type="button" onClick={() => leave()}>
              Keep on this device
            </button>
          )}
          {ids && (
            <button type="button" onClick={() => leave(ids)}>
              {hasWrites ? 'Discard' : isOut ? 'Finish' : 'Sign out'}
            </button>
          )}
        </div>
      )}
    </Dialog>
  )
}

function useIsSlow(isWaiting: boolean): boolean {
  const [isSlow, setIsSlow] = useState(false)
  useEffect(() => {
    setIsSlow(false)
    if (!isWaiting) return
    const timer = setTimeout(() => setIsSlow(true), SLOW_MS)
    return () => clearTimeout(timer)
  }, [isWaiting])
  return isSlow
}

function summaryOf(ids: string[] | undefined): string {
  if (!ids) return 'Looking for writes that have no answer…'
  if (ids.includes(UNREADABLE))
    return 'A local database could not be read, so the writes in your private room could not be counted.'
  if (ids.length === 0)
    return 'No write in your private room is waiting for an answer. Signing out removes any rejections there.'
  const [has, them] = ids.length === 1 ? ['has', 'it'] : ['have', 'them']
  return `${countOfWrites(ids.length)} in your private room ${has} no answer yet. This page does not know whether the server has stored ${them}.`
}
