import { type Context, createContext } from 'react'

export interface SignIn {
  /** The app knows that the session has ended, whether or not a request has been refused yet. */
  isNeeded: boolean
  open(): void
}

/** Provide it, and the notice that asks the person to sign in becomes a button. */
export const SignInContext: Context<SignIn | undefined> = createContext<SignIn | undefined>(
  undefined,
)

export function countOfWrites(count: number): string {
  return count === 1 ? '1 write' : `${count} writes`
}
