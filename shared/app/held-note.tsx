import { useStore } from '@write-patterns/client'
import { DEFAULT_ROOM } from '@write-patterns/model/fields'
import type { ReactElement } from 'react'
import { address, roomOf } from './address.ts'
import { goTo, place } from './place.ts'
import { who } from './who.ts'

export function HeldNote(): ReactElement | undefined {
  const { user } = useStore(who)
  if (!useStore(place).isHeld) return undefined
  return (
    <div role="status" className="page-note held">
      <p>
        <strong>{user ? 'This is someone else’s private room.' : 'This room is private.'}</strong>{' '}
        Any writes that its owner left on this device wait until they sign in and open it.
      </p>
      {/* The second device goes where its page goes. */}
      {address.device !== 'second' && (
        <button type="button" onClick={() => goTo(user ? roomOf(user) : DEFAULT_ROOM)}>
          {user ? 'Open your own room' : 'Go to the lobby'}
        </button>
      )}
    </div>
  )
}
