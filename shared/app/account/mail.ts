import { address } from '../address.ts'

const query: URLSearchParams = new URLSearchParams(location.search)

/** Where a mailed link leads. Better Auth adds `token` for a reset, or `error`. */
export const RETURN_TO: string = address.only ? `/?mail=1&only=${address.only}` : '/?mail=1'

export const resetToken: string | undefined = query.get('token') ?? undefined
export const linkProblem: string | undefined = query.has('error')
  ? 'That link has been used already, or has expired. Ask for a new one.'
  : undefined

// So that neither a reload nor a copied address repeats it.
for (const name of ['mail', 'token', 'error', 'error_description']) query.delete(name)
if (/[?&](mail|token|error)=/.test(location.search)) history.replaceState(null, '', `/?${query}`)
