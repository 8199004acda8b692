import { type ReactElement, useRef } from 'react'
import { Icon } from './svg-icon.tsx'

interface Props {
  label: string
  onAdd(title: string): void
}

/** For a button in a panel that is about to go, and would take the focus with it. */
export function focusAddBox(): void {
  document.activeElement?.closest('.wp-panel')?.querySelector('input')?.focus()
}

export function AddBox({ label, onAdd }: Props): ReactElement {
  const input = useRef<HTMLInputElement>(null)

  return (
    <form
      className="wp-add"
      onSubmit={(event) => {
        event.preventDefault()
        const title = input.current?.value.trim()
        event.currentTarget.reset()
        if (title) onAdd(title)
      }}
    >
      <input ref={input} aria-label={label} placeholder={label} dir="auto" autoComplete="off" />
      <button type="submit" className="wp-icon-button" aria-label="Add">
        <Icon name="add" />
      </button>
    </form>
  )
}
