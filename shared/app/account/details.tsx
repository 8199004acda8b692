import { type ReactElement, useState } from 'react'
import { v7 as uuid } from 'uuid'
import * as z from 'zod'
import { roomOf } from '../address.ts'
import type { User } from '../who.ts'
import { callAuth } from './auth.ts'
import { Dialog, useAction } from './dialog.tsx'
import { RETURN_TO } from './mail.ts'

const tokenSchema = z.object({ token: z.string() })

export function Details({ user, onClose }: { user: User; onClose(): void }): ReactElement {
  const [token, setToken] = useState<string>()
  const [body] = useState(() => JSON.stringify({ id: uuid(), title: 'From curl' }))
  const { run, problem, news } = useAction()
  const url = `${location.origin}/api/todos?room=${roomOf(user)}`

  async function confirm(): Promise<string> {
    await callAuth('send-verification-email', { email: user.email, callbackURL: RETURN_TO })
    return 'A link is on its way. If this server sends no mail, the link is in its terminal.'
  }
  async function getToken(): Promise<void> {
    setToken(tokenSchema.parse(await callAuth('token')).token)
  }

  return (
    <Dialog title="Your account" problem={problem} onClose={onClose}>
      <p>{`${user.email} is ${user.emailVerified ? 'confirmed' : 'not confirmed'}.`}</p>
      <div className="choices">
        {!user.emailVerified && (
          <button type="button" onClick={() => run(confirm)}>
            Confirm address
          </button>
        )}
        <button type="button" onClick={() => run(getToken)}>
          Get a token for scripts
        </button>
        {token && navigator.clipboard && (
          <button
            type="button"
            onClick={() => run(() => navigator.clipboard.writeText(token).then(() => 'Copied.'))}
          >
            Copy the token
          </button>
        )}
      </div>
      {token && (
        <>
          <label>
            Token
            <input readOnly value={token} onFocus={({ target }) => target.select()} />
          </label>
          <label>
            Add a todo with it
            <textarea
              readOnly
              rows={4}
              value={`curl "${url}" -H "Authorization: Bearer ${token}" -H "Content-Type: application/json" -d '${body}'`}
              onFocus={({ target }) => target.select()}
            />
          </label>
          <p className="hint">Until it expires, anyone who has it can read and write your room.</p>
        </>
      )}
      <p role="status">{news}</p>
    </Dialog>
  )
}
