import { address } from '../address.ts'

const query: URLSearchParams = new URLSearchParams(location.search)

/** Where a mailed link leads. Better Auth adds `token` for a reset, or `error`. */
export const RETURN_TO: string = address.only ? `/?mail=1&only=${address.only}` : '/?mail=1'

export const USED_LINK: string =
  'That link has been used already, or has expired. Ask for a new one.'

export const resetToken: string | undefined = query.get('token') ?? undefined
export const linkProblem: string | undefined = query.has('error') ? USED_LINK : undefined
export const wasPasswordRemoved: boolean = query.get('notice') === 'password_removed'

// So that neither a reload nor a copied address repeats it.
const given: string[] = ['mail', 'token', 'notice', 'error', 'error_description'].filter((name) =>
  query.has(name),
)
for (const name of given) query.delete(name)
if (given.length > 0) history.replaceState(null, '', `/?${query}`)
