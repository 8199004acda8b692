import { type ReactElement, type ReactNode, useEffect, useId, useRef, useState } from 'react'

interface Props {
  title: string
  problem?: string | undefined
  onClose(): void
  children: ReactNode
}

export function Dialog({ title, problem, onClose, children }: Props): ReactElement {
  const dialog = useRef<HTMLDialogElement>(null)
  const headingId = useId()
  useEffect(() => dialog.current?.showModal(), [])

  return (
    <dialog ref={dialog} className="account-dialog" aria-labelledby={headingId} onClose={onClose}>
      <h2 id={headingId}>{title}</h2>
      {problem && (
        <p role="alert" className="error">
          {problem}
        </p>
      )}
      {children}
      <button
        type="button"
        className="close"
        aria-label="Close"
        onClick={() => dialog.current?.close()}
      >
        ×
      </button>
    </dialog>
  )
}

interface Action {
  /** One at a time. What `work` throws becomes the problem, and what it returns the news. */
  run(work: () => Promise<unknown>): void
  clear(): void
  isBusy: boolean
  problem?: string
  news?: string
}

export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run' | 'clear'>>({ isBusy: false })

  function run(work: () => Promise<unknown>): void {
    if (state.isBusy) return
    setState({ isBusy: true })
    work().then(
      (news) => setState({ isBusy: false, news: typeof news === 'string' ? news : undefined }),
      ({ message }: Error) => setState({ isBusy: false, problem: message }),
    )
  }
  return { ...state, run, clear: () => setState({ isBusy: state.isBusy }) }
}
