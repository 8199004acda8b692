// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import * as z from 'zod'

export const notes = { name: 'notes', schema: z.object({ id: z.string(), text: z.string() }) }
