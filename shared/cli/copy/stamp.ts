import * as z from 'zod'
import { isCore } from './core.ts'
import { hashesOf, hashOf, normalised } from './hashes.ts'
import { ITEM_NAMES } from './items.ts'

/** What a copy's core says of itself. */
export interface Stamp {
  item: string
  version: string
  /** Of the core's content, since the version is the same from one commit to the next. */
  id: string
  /** By path in the copy: the hashes that the file has if it is unedited. */
  files: Record<string, string[]>
}

// No part starts with a dot or holds a backslash or colon, so it stays in the folder on any system.
const pathSchema = z.string().regex(/^\w[\w.-]*(\/\w[\w.-]*)*$/)
const hashSchema = z.string().regex(/^[0-9a-f]{12}$/)
const versionSchema = z.object({ version: z.string().regex(/^\d+\.\d+\.\d+(-[\w.]+)?$/) })

const stampSchema: z.ZodType<Stamp> = versionSchema
  .extend({
    item: z.enum(ITEM_NAMES),
    id: hashSchema,
    files: z.record(pathSchema, z.array(hashSchema).min(1)),
  })
  .refine(({ item, files }) => Object.keys(files).every((path) => isCore(item, path)))

/** The stamp's text, for an item's files by path. */
export function makeStamp(item: string, version: string, contents: Map<string, string>): string {
  const core = [...contents].filter(([path]) => isCore(item, path))
  core.sort(([a], [b]) => (a < b ? -1 : 1))
  const files = Object.fromEntries(core.map(([path, text]) => [path, hashesOf(text)]))
  const stamp: Stamp = { item, version, id: hashOf(JSON.stringify(files)), files }
  const lines = Object.entries(stamp).map(([key, value]) => `  "${key}": ${JSON.stringify(value)}`)
  return `{\n${lines.join(',\n')}\n}\n`
}

/** Undefined if it is damaged. */
export const parseStamp = (text: string): Stamp | undefined =>
  stampSchema.safeParse(jsonIn(text)).data

/** Read alone, because the rest of a later version's stamp may have another form. */
export const versionIn = (text: string): string | undefined =>
  versionSchema.safeParse(jsonIn(text)).data?.version

export function isNewer(version: string, than: string): boolean {
  const release = (each: string): string => each.replace(/-.*/, '')
  return release(version).localeCompare(release(than), 'en', { numeric: true }) > 0
}

export const labelOf = ({ version, id }: Stamp): string => `${version} (${id})`

function jsonIn(text: string): unknown {
  try {
    return JSON.parse(normalised(text))
  } catch {
    return undefined
  }
}
