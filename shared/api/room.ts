import { roomSchema } from '@write-patterns/model/fields'
import { Rejected } from '@write-patterns/writer'
import type { Request } from 'express'

/** What table rules know about a request. In an app with accounts, the user goes here. */
export interface Context {
  room: string
}

export function contextOf(request: Request): Context {
  const room = roomSchema.safeParse(request.query.room)
  if (!room.success) throw new Rejected('malformed', `${room.error.issues[0]?.message}`)
  return { room: room.data }
}
