import { DEFAULT_ROOM } from '@write-patterns/model/fields'
import { countOfWrites } from '@write-patterns/ui/sign-in'
import { type ReactElement, useEffect, useEffectEvent, useState } from 'react'
import { roomOf } from '../address.ts'
import { goTo, place } from '../place.ts'
import { remember, type User, who } from '../who.ts'
import { callAuth } from './auth.ts'
import { Dialog, useAction } from './dialog.tsx'
import { countUnsent, forget } from './leftovers.ts'
import { ask } from './session.ts'

interface Props {
  user: User
  onClose(): void
}

export function SignOut({ user, onClose }: Props): ReactElement {
  const room = roomOf(user)
  const [unsent, setUnsent] = useState<number | 'unknown'>()
  const [chosen, setChosen] = useState<{ keepUnsent: boolean }>()
  const { run, isBusy, problem } = useAction()

  /** With no choice made, there was nothing unsent when it was counted. */
  async function leave(choice?: boolean): Promise<void> {
    // The cookie may by now be someone else's, whose session this must not end.
    await ask()
    if (who.current().user?.id === user.id) {
      if (!who.current().hasEnded) await endSessionOrFail()
      // This closes the room's client, in every tab.
      remember(null)
    }
    // Until that moment, any tab could still write.
    const keepUnsent = choice ?? (await countUnsent(room).catch(() => 1)) > 0
    setChosen({ keepUnsent })
    await forget(room, keepUnsent).catch(({ message }: Error) => {
      throw new Error(`You are signed out, but your rows are still on this device. ${message}`)
    })
    if (place.current().room === room) goTo(DEFAULT_ROOM)
    onClose()
  }

  const onCounted = useEffectEvent((count: number | 'unknown') => {
    setUnsent(count)
    if (count === 0) run(() => leave())
  })
  useEffect(() => {
    let isOpen = true
    countUnsent(room)
      .catch(() => 'unknown' as const)
      .then((count) => isOpen && onCounted(count))
    return () => {
      isOpen = false
    }
  }, [room])

  return (
    <Dialog title="Sign out" problem={problem} onClose={onClose}>
      <p role="status">{chosen ? 'Removing your rows from this device…' : summaryOf(unsent)}</p>
      {!!unsent && !chosen && (
        <p className="hint">
          Kept writes are sent when you next sign in here and open your room. Patterns 1 and 2 keep
          theirs only while their tab stays open. Either way, your synced rows leave this device.
        </p>
      )}
      <div className="choices">
        {!chosen && (
          <button type="button" className="primary" disabled={isBusy} onClick={onClose}>
            Stay signed in
          </button>
        )}
        {!!unsent && !chosen && (
          <>
            <button type="button" onClick={() => run(() => leave(true))}>
              Keep on this device
            </button>
            <button type="button" onClick={() => run(() => leave(false))}>
              Discard
            </button>
          </>
        )}
        {chosen && problem && (
          <button type="button" onClick={() => run(() => leave(chosen.keepUnsent))}>
            Try again
          </button>
        )}
      </div>
    </Dialog>
  )
}

async function endSessionOrFail(): Promise<void> {
  await callAuth('sign-out', {}).catch(({ message }: Error) => {
    throw new Error(`Signing out failed, and nothing has changed. ${message}`)
  })
}

function summaryOf(unsent: number | 'unknown' | undefined): string {
  if (unsent === undefined) return 'Looking for unsent writes…'
  if (unsent === 'unknown') return 'You may have unsent writes. They could not be counted.'
  if (unsent === 0) return 'All your writes have been sent.'
  return `You have ${countOfWrites(unsent)} that ${unsent === 1 ? 'has' : 'have'} not been sent.`
}
