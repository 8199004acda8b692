import { useStore } from '@write-patterns/client'
import { type ReactElement, useState } from 'react'
import * as z from 'zod'
import { who } from '../who.ts'
import { callAuth } from './auth.ts'
import { Dialog, useAction } from './dialog.tsx'
import { RETURN_TO, resetToken } from './mail.ts'
import { askEverywhere, signIn } from './session.ts'

export type FormName = 'signIn' | 'signUp' | 'link' | 'forgot' | 'reset'

interface Form {
  title: string
  /** On the button that leads to this form from the others. */
  offer?: string
  button: string
  hasEmail: boolean
  password?: 'current-password' | 'new-password'
  /** Gives what to tell the person, or nothing once they are signed in. */
  submit(fields: { email: string; password: string }): Promise<unknown>
}

const WHERE: string = 'If this server sends no mail, the link is in its terminal.'

const FORMS: Record<FormName, Form> = {
  signIn: {
    title: 'Sign in',
    offer: 'Use a password',
    button: 'Sign in',
    hasEmail: true,
    password: 'current-password',
    submit: (fields) => signIn('sign-in/email', fields),
  },
  signUp: {
    title: 'Sign up',
    offer: 'Create an account',
    button: 'Sign up',
    hasEmail: true,
    password: 'new-password',
    submit: (fields) =>
      signIn('sign-up/email', { ...fields, name: fields.email, callbackURL: RETURN_TO }),
  },
  link: {
    title: 'Sign in by a magic link',
    offer: 'Use a magic link',
    button: 'Send the link',
    hasEmail: true,
    async submit({ email }) {
      await callAuth('sign-in/magic-link', { email, callbackURL: RETURN_TO })
      return `A link is on its way to ${email}. It works once. If you have a password and have not confirmed this address, it removes the password. ${WHERE}`
    },
  },
  forgot: {
    title: 'Reset your password',
    offer: 'Forgot your password?',
    button: 'Send the link',
    hasEmail: true,
    async submit({ email }) {
      await callAuth('request-password-reset', { email, redirectTo: RETURN_TO })
      return `If ${email} has an account, a link is on its way. ${WHERE}`
    },
  },
  reset: {
    title: 'Choose a new password',
    button: 'Set the password',
    hasEmail: false,
    password: 'new-password',
    async submit({ password }) {
      await callAuth('reset-password', { newPassword: password, token: resetToken })
      // The reset has ended the account's sessions.
      await askEverywhere()
      return 'Your password has been changed. Sign in with it.'
    },
  },
}

interface Props {
  first: FormName
  firstProblem?: string | undefined
  onClose(): void
}

export function SignIn({ first, firstProblem, onClose }: Props): ReactElement {
  const [name, setName] = useState(first)
  const [isUntouched, setIsUntouched] = useState(true)
  const { run, clear, isBusy, problem, news } = useAction()
  const form = FORMS[name]
  const known = useStore(who).user?.email

  function submit(data: FormData): void {
    setIsUntouched(false)
    run(async () => {
      const text = (field: string): string => String(data.get(field) ?? '')
      // The browser lets `a@b` pass, and the server's words for that are not for a person.
      if (form.hasEmail && !z.email().safeParse(text('email')).success)
        throw new Error('Enter a whole email address, such as ann@example.com.')
      const said = await form.submit({ email: text('email'), password: text('password') })
      if (!said) onClose()
      if (name === 'reset') setName('signIn')
      return said
    })
  }

  return (
    <Dialog title={form.title} problem={isUntouched ? firstProblem : problem} onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault()
          submit(new FormData(event.currentTarget))
        }}
      >
        {form.hasEmail && (
          <label>
            Email
            <input name="email" type="email" autoComplete="email" required defaultValue={known} />
          </label>
        )}
        {form.password && (
          <label>
            Password
            <input
              name="password"
              type="password"
              autoComplete={form.password}
              minLength={form.password === 'new-password' ? 8 : undefined}
              required
            />
          </label>
        )}
        <button type="submit" className="primary" aria-disabled={isBusy}>
          {form.button}
        </button>
      </form>
      <p role="status">{news}</p>
      <div className="choices">
        {(Object.keys(FORMS) as FormName[])
          .filter((other) => other !== name && FORMS[other].offer)
          .map((other) => (
            <button
              key={other}
              type="button"
              onClick={() => {
                setIsUntouched(false)
                clear()
                setName(other)
              }}
            >
              {FORMS[other].offer}
            </button>
          ))}
      </div>
    </Dialog>
  )
}
