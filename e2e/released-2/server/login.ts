// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import type { Request } from 'express'
import { Unauthorized } from './api/unauthorized.ts'
import { TryAgain } from './api/writer/index.ts'

export interface Context {
  userId: string
}

/** Stands in for a login: the token is the user's id, and the lookup of `outage` fails. */
export async function yourSession(request: Request): Promise<Context | undefined> {
  const userId = request.get('Authorization')?.replace('Bearer ', '')
  if (userId === 'outage') throw new TryAgain(new Error('The sessions cannot be read.'))
  return userId ? { userId } : undefined
}

export async function contextOf(request: Request): Promise<{ userId: string }> {
  const session = await yourSession(request)
  if (!session) throw new Unauthorized('Sign in first.')
  return { userId: session.userId }
}
