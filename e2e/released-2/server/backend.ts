// Written against the docs of the second release, commit 3af8399. NEVER UPDATE THIS FILE:
// if its test fails, a change has broken programs that people have already written.

import { createPool } from './api/pool.ts'

export const pool = createPool(process.env.DATABASE_URL ?? '')
export const electric = { url: process.env.ELECTRIC_URL ?? '', secret: process.env.ELECTRIC_SECRET }
