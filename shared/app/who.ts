import { createStore } from '@write-patterns/client/state/store'
import * as z from 'zod'
import { address } from './address.ts'

export const userSchema = z.object({
  id: z.string(),
  email: z.string(),
  emailVerified: z.boolean(),
})
export type User = z.infer<typeof userSchema>

export interface Who {
  /** Who was last signed in here. Null after signing out, and undefined if nobody ever was. */
  user?: User | null | undefined
  /** The server has said that there is no session. */
  hasEnded?: boolean
}

const KEY: string = 'write-patterns-account'

/** An experiment's device signs in with a token, and so never touches the person's own cookie. */
export const ownSession: { token?: string } | undefined =
  address.device && address.experiment ? {} : undefined

/** What every request of this device carries, to say whose it is. */
export const proof: { credentials?: RequestCredentials; headers?(): Record<string, string> } =
  ownSession
    ? {
        credentials: 'omit',
        headers: (): Record<string, string> =>
          ownSession.token ? { Authorization: `Bearer ${ownSession.token}` } : {},
      }
    : {}

function load(): Who['user'] {
  try {
    return userSchema.nullable().parse(JSON.parse(localStorage.getItem(KEY) ?? ''))
  } catch {
    return undefined
  }
}

/** Only a hint, so that the page need not ask. The server judges every request for itself. */
export const [who, setWho] = createStore<Who>(ownSession ? {} : { user: load() })

export function remember(user: User | null): void {
  setWho({ user })
  try {
    if (!ownSession) localStorage.setItem(KEY, JSON.stringify(user))
  } catch {
    // Without storage, the page asks again after a reload.
  }
}

addEventListener('storage', ({ key }) => key === KEY && !ownSession && setWho({ user: load() }))
// A page that comes back from the back/forward cache has missed those events.
addEventListener('pageshow', ({ persisted }) => persisted && setWho({ user: load() }))

/** Whether the dialog for signing in has been asked for. */
export const [isSigningIn, setIsSigningIn] = createStore<boolean>(false)
