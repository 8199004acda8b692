// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

'use client'
import { config } from './whole-3/client/config'
import Todos from './whole-3/index'

config.api = '/api/rooms'
config.params = { room: 'blue' }
config.storage = 'todos'

export default function Page() {
  return <Todos />
}
