import { keepTrying } from '@write-patterns/client/http/retry'
import * as z from 'zod'
import { isPrivate } from '../address.ts'
import { onReply, realFetch } from '../network/faulty-fetch.ts'
import { place } from '../place.ts'
import { ownSession, remember, setWho, type User, userSchema, who } from '../who.ts'
import { callAuth } from './auth.ts'

/** Every outbox and stream is refused again and again. They need not each cause a question. */
const ASK_EVERY_MS: number = 5000

const signedInSchema = z.object({ user: userSchema })
const otherTabs: BroadcastChannel | undefined = ownSession
  ? undefined
  : new BroadcastChannel('write-patterns-session')
let lastAsked: number = Number.NEGATIVE_INFINITY

/** Asks the server who this is. With no answer, the page goes on as it was. */
export async function ask(): Promise<void> {
  const before = who.current()
  lastAsked = performance.now()
  const session = await callAuth('get-session')
    .then(signedInSchema.nullable().parse)
    .catch(() => undefined)
  // Someone has signed in or out meanwhile, and this answer may be from before that.
  if (session === undefined || who.current() !== before) return
  if (session) remember(session.user)
  else if (!before.hasEnded) setWho({ ...before, hasEnded: true })
}

/** After anything that may have changed the cookie, which the other tabs share. */
export async function askEverywhere(): Promise<void> {
  await ask()
  otherTabs?.postMessage('changed')
}

/** For a page that has just loaded. The other tabs may be waiting for the link that led here. */
export async function arrive(): Promise<void> {
  await keepTrying(async () => {
    await askEverywhere()
    const { user, hasEnded } = who.current()
    // A private room stays shut until the page knows who this is.
    if (!user && !hasEnded && isPrivate(place.current().room)) throw new Error('No answer.')
  })
}

export async function signIn(route: string, body: object): Promise<void> {
  remember(signedInSchema.parse(await callAuth(route, body)).user)
  otherTabs?.postMessage('changed')
}

/** As an expiry would: behind the network controls, and with nothing removed from the device. */
export async function endSession(): Promise<void> {
  await callAuth('sign-out', {}, realFetch)
  await askEverywhere()
}

/** Ends the session, and closes this user's client in every tab. */
export async function signOut({ id }: User): Promise<void> {
  // The cookie may by now be someone else's, whose session this must not end.
  await ask()
  if (who.current().user?.id !== id) return
  if (!who.current().hasEnded) await callAuth('sign-out', {})
  remember(null)
}

let hadEnded: boolean = false
who.subscribe(() => {
  const { user, hasEnded = false } = who.current()
  const isBack = hadEnded && !hasEnded && !!user
  hadEnded = hasEnded
  // Every outbox and stream tries at once on this event, rather than wait out its pause.
  if (isBack) dispatchEvent(new Event('online'))
})

onReply(({ status, ok }) => {
  if (!isPrivate(place.current().room)) return
  const isRefused = status === 401
  const isNews = who.current().hasEnded ? ok : isRefused
  const wait = isNews ? ASK_EVERY_MS / 10 : ASK_EVERY_MS
  if ((isNews || isRefused) && performance.now() - lastAsked > wait) void ask()
})
otherTabs?.addEventListener('message', ask)
addEventListener('online', () => who.current().user && ask())
