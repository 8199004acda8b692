// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import express from 'express'
import * as z from 'zod'
import { electric, pool } from './backend.ts'
import { yourSession } from './login.ts'
// A bare copy has no room.ts, and an API knows only its own copy's errors.
import { createApi } from './whole/api.ts'
import { declareTable } from './whole/declare-table.ts'
import { contextWith, contextOf as withoutLogin } from './whole/room.ts'

const todos = declareTable({
  table: 'todos',
  schema: z.object({
    id: z.guid(),
    title: z.string(),
    completed: z.boolean().optional(),
    created_at: z.iso.datetime({ offset: true }).optional(),
  }),
  accept: { insert: ['id', 'title', 'completed', 'created_at'] },
  scope: ({ room }: { room: string }) => ({ room }),
  writeIdColumn: 'write_id',
})
const tables = [todos]

const contextOf = contextWith(async (request) => (await yourSession(request))?.userId)

export const rooms = express
  .Router()
  .use('/api/rooms', createApi({ pool, electric, tables, contextOf, caller: ({ room }) => room }))
  .use(
    '/api/no-login',
    createApi({ pool, electric, tables, contextOf: withoutLogin, caller: ({ room }) => room }),
  )
