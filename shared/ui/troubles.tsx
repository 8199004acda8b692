import type { Stuck } from '@write-patterns/client'
import { type ReactElement, useContext } from 'react'
import { focusAddBox } from './add-box.tsx'
import { countOfWrites, SignInContext } from './sign-in.ts'

interface Props {
  /** Why the rows are not syncing. */
  reading?: string | undefined
  stuck?: Stuck | undefined
  /** What the person would call the stuck write. */
  name?: string | undefined
  /** Writes that are not yet answered, the stuck one included. */
  count: number
}

const IF_WITHDRAWN: string =
  'It is still being tried. You can withdraw it, but it may already be stored, and then it stays.'
const IF_RELEASED: string =
  'If you stop waiting, it stays stored, and you see what sync has brought.'

export function Troubles({ reading, stuck, name, count }: Props): ReactElement {
  const signIn = useContext(SignInContext)
  // Nothing is wrong with these writes, so there is no offer to withdraw one.
  if (stuck?.status === 401 || signIn?.isNeeded) {
    const text = count > 0 ? `Sign in to send ${countOfWrites(count)}` : 'Sign in to sync'
    return (
      <div key="sign-in" role="alert" className="wp-note" data-trouble="sign-in">
        {signIn ? (
          <div className="wp-actions">
            <button type="button" onClick={signIn.open}>
              {text}
            </button>
          </div>
        ) : (
          <p>{text}</p>
        )}
      </div>
    )
  }

  return (
    <>
      {stuck && (
        <div
          key={stuck.transactionId}
          role="alert"
          className="wp-note wp-alert"
          data-trouble="sending"
        >
          <p>
            <strong>{stuck.isAccepted ? 'Not syncing back:' : 'Not getting through:'}</strong>{' '}
            {name ? <bdi translate="no">{`“${name}”`}</bdi> : <span>a change</span>}
            <span>
              {count > 1 && !stuck.isAccepted ? `, with ${count - 1} more behind it.` : '.'}
            </span>
          </p>
          <p>{stuck.message}</p>
          <p className="wp-offer">{stuck.isAccepted ? IF_RELEASED : IF_WITHDRAWN}</p>
          <div className="wp-actions">
            <button
              type="button"
              onClick={() => {
                focusAddBox()
                stuck.withdraw()
              }}
            >
              {stuck.isAccepted ? 'Stop waiting' : 'Withdraw'}
            </button>
          </div>
        </div>
      )}
      {reading && (
        <p role="alert" className="wp-note wp-alert" data-trouble="reading">
          {reading}
        </p>
      )}
    </>
  )
}
