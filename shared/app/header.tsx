import { useStore } from '@write-patterns/client'
import type { ReactElement, ReactNode, SubmitEvent } from 'react'
import { address, isPrivate, linkTo } from './address.ts'
import { goTo, place } from './place.ts'
import { who } from './who.ts'

export function Header({ children }: { children?: ReactNode }): ReactElement {
  const { room } = useStore(place)
  return (
    <header className="masthead">
      <h1>
        <a href={linkTo({ room })}>write-patterns</a>
      </h1>
      <nav aria-label="Views">
        <a
          href={linkTo({ room })}
          aria-current={!address.view && !address.exercise && !address.experiment && 'page'}
        >
          Four ways to write
        </a>
        <a href={linkTo({ room, view: 'kanban' })} aria-current={!!address.view && 'page'}>
          Kanban
        </a>
        <a href={linkTo({ room, exercise: '1' })} aria-current={!!address.exercise && 'page'}>
          Workshop
        </a>
      </nav>
      {children}
    </header>
  )
}

export function RoomSwitcher(): ReactElement {
  const { room: _, ...rest } = address
  const { room } = useStore(place)

  // Once anyone has signed in, this page may be holding their writes in memory.
  function stayInPage(event: SubmitEvent<HTMLFormElement>): void {
    if (who.current().user === undefined && !isPrivate(room)) return
    event.preventDefault()
    goTo(String(new FormData(event.currentTarget).get('room')))
  }

  return (
    <form className="room" action="/" onSubmit={stayInPage}>
      <span className="hint">
        {isPrivate(room)
          ? 'Only its owner can open this room.'
          : 'Everyone in a room shares its list.'}
      </span>
      <label>
        Room
        <input
          key={room}
          name="room"
          defaultValue={isPrivate(room) ? '' : room}
          placeholder={isPrivate(room) ? 'private' : undefined}
          required
          pattern="[A-Za-z0-9\-]{1,40}"
          title="1 to 40 letters, digits or hyphens"
          autoComplete="off"
        />
      </label>
      {Object.entries(rest).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <button type="submit">Go</button>
    </form>
  )
}
