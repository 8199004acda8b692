import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import * as z from 'zod'

export const APPS = {
  'db-docs': 'DB, as documented',
  'db-tuned': 'DB, tuned',
  'query-docs': 'Query, as documented',
  'query-tuned': 'Query, tuned',
}

const PACKAGES = [
  'db',
  'react-db',
  'electric-db-collection',
  'offline-transactions',
  'browser-db-sqlite-persistence',
  'react-query',
  'react-query-persist-client',
  'query-async-storage-persister',
]

/** What `check --json` prints. */
export const reportSchema = z.object({
  promises: z.record(
    z.string(),
    z.object({ verdict: z.enum(['yes', 'no', 'untried']), why: z.string() }),
  ),
})
const resultsSchema = z.object({
  versions: z.record(z.string(), z.string()),
  apps: z.record(z.string(), reportSchema),
})
export type Results = z.infer<typeof resultsSchema>

export const RESULTS_PATH = join(import.meta.dirname, 'results.json')

export async function storedResults(): Promise<Results> {
  return resultsSchema.parse(JSON.parse(await readFile(RESULTS_PATH, 'utf8')))
}

export async function installedVersions(): Promise<Results['versions']> {
  const entries = PACKAGES.map(async (name) => {
    const path = join(import.meta.dirname, '../node_modules/@tanstack', name, 'package.json')
    return [name, JSON.parse(await readFile(path, 'utf8')).version]
  })
  return Object.fromEntries(await Promise.all(entries))
}
