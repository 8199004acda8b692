import { type ReactElement, type ReactNode, useEffect, useId, useRef } from 'react'

interface Props {
  title: ReactNode
  onSubmit?(): void
  onClose(): void
  /** The buttons beside Cancel. Any that submits also closes the dialog. */
  actions: ReactNode
  children: ReactNode
}

export function Modal({ title, onSubmit, onClose, actions, children }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null)
  const headingId = useId()
  useEffect(() => dialog.current?.showModal(), [])

  return (
    <dialog ref={dialog} aria-labelledby={headingId} onClose={onClose}>
      <form method="dialog" onSubmit={onSubmit}>
        <h2 id={headingId}>{title}</h2>
        {children}
        <div className="buttons">
          <button type="button" onClick={() => dialog.current?.close()}>
            Cancel
          </button>
          {actions}
        </div>
      </form>
    </dialog>
  )
}
