import { useStore } from '@write-patterns/client'
import { SignInContext } from '@write-patterns/ui/sign-in'
import { type ReactElement, type ReactNode, useEffect } from 'react'
import { address, isPrivate } from './address.ts'
import { OnDemand } from './on-demand.tsx'
import { place } from './place.ts'
import { isSigningIn, ownSession, setIsSigningIn, who } from './who.ts'

// All of account/ loads on demand, from here. Someone who never signs in downloads none of it.
export const loadAccount = (): Promise<typeof import('./account/bar.tsx')> =>
  import('./account/bar.tsx')

const query: URLSearchParams = new URLSearchParams(location.search)
const isFromMail: boolean = ['mail', 'token', 'error'].some((name) => query.has(name))

const openDialog = (): void => setIsSigningIn(true)

export function AccountEntry(): ReactElement {
  const { user } = useStore(who)
  const { room } = useStore(place)
  const isAsked = useStore(isSigningIn)
  if (isAsked || isFromMail || user !== undefined || isPrivate(room))
    return <OnDemand load={loadAccount} />
  return (
    <div className="account">
      <button type="button" onClick={openDialog}>
        Sign in
      </button>
    </div>
  )
}

/** Lets each panel's notice open the dialog. */
export function SignInProvider({ children }: { children: ReactNode }): ReactElement {
  const { hasEnded = false } = useStore(who)
  const { room } = useStore(place)
  // A second device has no header, but must hear of the session, and answer for its writes.
  useEffect(() => {
    if (address.device && isPrivate(room)) loadAccount().catch(() => {})
  }, [room])
  // A second device shares the page's cookie, and so its dialog.
  const open = (): void =>
    address.device && !ownSession ? parent.postMessage('sign-in', location.origin) : openDialog()
  return (
    <SignInContext value={{ isNeeded: hasEnded && isPrivate(room), open }}>
      {children}
    </SignInContext>
  )
}

addEventListener('message', ({ data, origin }) => {
  if (data === 'sign-in' && origin === location.origin) openDialog()
})
