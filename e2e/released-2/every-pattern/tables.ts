// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import * as z from 'zod'

export const projects = {
  name: 'projects',
  schema: z.object({ id: z.string(), name: z.string() }),
}

export const expenses = {
  name: 'expenses',
  schema: z.object({
    id: z.string(),
    project_id: z.string(),
    amount: z.string(),
    paid_on: z.string().nullable().default(null),
    number: z.bigint().nullish(),
  }),
}
