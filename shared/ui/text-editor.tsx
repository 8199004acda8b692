import { type ReactElement, useEffect, useRef } from 'react'

interface Props {
  label: string
  text: string
  onType?(text: string): void
  onSave(text: string): void
  onCancel(): void
  /** An editor that does not act when it is left has buttons instead. */
  onBlur?(): void
}

/** Enter saves and Escape cancels. Blank text cancels too: it is never worth a write. */
export function TextEditor({ label, text, onType, onSave, onCancel, onBlur }: Props): ReactElement {
  const input = useRef<HTMLInputElement>(null)
  useEffect(() => input.current?.focus(), [])

  function cancel(): void {
    const notice = input.current?.closest('.wp-note')
    onCancel()
    // By then the notice has its own buttons back.
    requestAnimationFrame(() => notice?.querySelector('button')?.focus())
  }

  return (
    <form
      className="wp-editor"
      onSubmit={(event) => {
        event.preventDefault()
        const typed = input.current?.value.trim()
        if (typed) onSave(typed)
        else cancel()
      }}
    >
      <input
        ref={input}
        aria-label={label}
        dir="auto"
        defaultValue={text}
        onChange={(event) => onType?.(event.target.value)}
        onBlur={onBlur}
        onKeyDown={(event) => {
          if (event.key === 'Escape' && !event.nativeEvent.isComposing) cancel()
        }}
      />
      {!onBlur && (
        <div className="wp-actions">
          <button type="submit">Send</button>
          <button type="button" onClick={cancel}>
            Cancel
          </button>
        </div>
      )}
    </form>
  )
}
