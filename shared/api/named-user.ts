import type { Request } from 'express'

/** Not a `Rejected`: the write is good, and must wait until its author is signed in again. */
export class WrongUser extends Error {
  constructor() {
    super('This request was made for someone who is not the one signed in.')
  }
}

/** A cookie can change while a write waits, so a client says whose request it is with `?as=`. */
export function assertNamedUser(request: Request, caller: () => string): void {
  const named = new URL(request.url, 'http://api').searchParams.getAll('as')
  if (named.some((user) => user !== caller())) throw new WrongUser()
}
