import type { ReactElement, ReactNode } from 'react'
import { address, linkTo } from './address.ts'

export function Header({ children }: { children?: ReactNode }): ReactElement {
  return (
    <header className="masthead">
      <h1>
        <a href={linkTo({ room: address.room })}>write-patterns</a>
      </h1>
      <p>Four ways to write, over one Postgres</p>
      {children}
    </header>
  )
}

export function RoomSwitcher(): ReactElement {
  const { room, ...rest } = address
  return (
    <form className="room" action="/">
      <label>
        Room
        <input
          name="room"
          defaultValue={room}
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
