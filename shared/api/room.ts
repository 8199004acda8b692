import { ownerOf, roomSchema } from '@write-patterns/model/fields'
import { Rejected } from '@write-patterns/writer'
import type { Request } from 'express'
import { Unauthorized } from './unauthorized.ts'

/** What table rules know about a request. */
export interface Context {
  room: string
}

/** The id of whoever is signed in. If it cannot find out, it throws `TryAgain`. */
export type AccountOf = (request: Request) => Promise<string | undefined>

/** For a server with no login, where nobody can enter a private room. */
export function contextOf(request: Request): Context {
  return enter(roomOf(request), undefined)
}

/** Lets each account into its private room. An open room never asks who this is. */
export function contextWith(accountOf: AccountOf): (request: Request) => Promise<Context> {
  return async (request) => {
    const room = roomOf(request)
    return enter(room, ownerOf(room) && (await accountOf(request)))
  }
}

function enter(room: string, account: string | undefined): Context {
  const owner = ownerOf(room)
  if (owner && owner !== account)
    throw new Unauthorized('This room is private. Sign in as its owner.')
  return { room }
}

function roomOf(request: Request): string {
  const room = roomSchema.safeParse(request.query.room)
  if (!room.success) throw new Rejected('malformed', `${room.error.issues[0]?.message}`)
  return room.data
}
