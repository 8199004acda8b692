import { useStore } from '@write-patterns/client'
import { DEFAULT_ROOM } from '@write-patterns/model/fields'
import { type ReactElement, useEffect, useState } from 'react'
import { roomOf } from '../address.ts'
import { goTo, place } from '../place.ts'
import { isSigningIn, setIsSigningIn, type User, who } from '../who.ts'
import { Details } from './details.tsx'
import { finishForgetting, hasKept } from './leftovers.ts'
import { linkProblem, resetToken, wasPasswordRemoved } from './mail.ts'
import { arrive, ask } from './session.ts'
import { SignIn } from './sign-in.tsx'
import { SignOut } from './sign-out.tsx'
import './account.css'

export { endSession } from './session.ts'

const PASSWORD_REMOVED: string =
  'The link signed you in. Your address had not been confirmed, so it also removed your password and ended your other sessions. To have a password again, reset it here.'

void arrive()
finishForgetting().catch(() => {})

export default function AccountBar(): ReactElement {
  const { user, hasEnded } = useStore(who)
  const { room } = useStore(place)
  const isAsked = useStore(isSigningIn)
  const [isFromMail, setIsFromMail] = useState(!!(resetToken ?? linkProblem) || wasPasswordRemoved)
  const [isShowingDetails, setIsShowingDetails] = useState(false)
  const [leaving, setLeaving] = useState<User>()
  const isSignedIn = !!user && !hasEnded
  const isAtHome = !!user && room === roomOf(user)

  useEffect(() => void (isAsked && ask()), [isAsked])
  // A magic link is opened in another tab, and this one's dialog then has nothing left to do.
  useEffect(() => void (isSignedIn && setIsSigningIn(false)), [isSignedIn])

  return (
    <div className="account">
      {isSignedIn ? (
        <button
          type="button"
          title="Your account"
          translate="no"
          onClick={() => setIsShowingDetails(true)}
        >
          {user.email}
        </button>
      ) : (
        <button type="button" onClick={() => setIsSigningIn(true)}>
          Sign in
        </button>
      )}
      {user && (
        <>
          <button type="button" onClick={() => goTo(isAtHome ? DEFAULT_ROOM : roomOf(user))}>
            {isAtHome ? 'Lobby' : 'My room'}
          </button>
          <button type="button" onClick={() => setLeaving(user)}>
            Sign out
          </button>
        </>
      )}
      {user && !isAtHome && hasKept(roomOf(user)) && (
        <p role="status" className="hint">
          Any writes that you kept wait until you open My room.
        </p>
      )}
      {isAsked && <SignIn first="signIn" onClose={() => setIsSigningIn(false)} />}
      {isFromMail && (
        <SignIn
          first={resetToken ? 'reset' : wasPasswordRemoved ? 'forgot' : 'signIn'}
          firstProblem={wasPasswordRemoved ? PASSWORD_REMOVED : linkProblem}
          onClose={() => setIsFromMail(false)}
        />
      )}
      {isShowingDetails && isSignedIn && (
        <Details key={user.id} user={user} onClose={() => setIsShowingDetails(false)} />
      )}
      {leaving && <SignOut user={leaving} onClose={() => setLeaving(undefined)} />}
    </div>
  )
}
