import { BROKEN_TEXT, fromWire, MAX_DEPTH } from '@write-patterns/model/values'
import * as z from 'zod'
import { type Issue, Rejected, sentenceFor } from './errors.ts'
import type { Values } from './formats.ts'

/** Parses a whole row, with the schema's defaults and its rules across fields. */
export function parseRow(schema: z.ZodType<Values>, row: Values): Values {
  const unstorable = Object.keys(row).flatMap((column) => storageIssues(column, row[column]))
  // Such a value could overflow the stack in zod.
  const rest = Object.entries(row).filter(([name]) => !unstorable.some(isAbout(name)))
  const parsed = schema.safeParse(fromWire(schema, Object.fromEntries(rest)))
  if (parsed.success && unstorable.length === 0) return parsed.data
  throw malformed([...unstorable, ...(parsed.error?.issues ?? [])])
}

/** Field by field, because a partial schema would fill in defaults that the client never sent. */
export function parseColumns({ shape }: z.ZodObject, columns: string[], row: Values): Values {
  const values: [string, unknown][] = []
  const issues: Issue[] = []
  for (const column of columns) {
    issues.push(...storageIssues(column, row[column]))
    if (issues.some(isAbout(column))) continue

    const schema: z.ZodType = shape[column] ?? z.never()
    const { data, error } = schema.safeParse(fromWire(schema, row[column]))
    values.push([column, data])
    for (const { path, message } of error?.issues ?? []) {
      issues.push({ path: [column, ...path], message })
    }
  }
  if (issues.length > 0) throw malformed(issues)
  return Object.fromEntries(values)
}

/** The message tells of the first issue, and `fields` of each column's first, in the schema's words. */
function malformed(issues: Issue[]): Rejected {
  const fields = new Map<string, string>()
  for (const { path, message } of issues) {
    const [column] = path
    if (typeof column === 'string' && !fields.has(column)) fields.set(column, message)
  }
  return new Rejected('malformed', sentenceFor(issues[0], 'The row'), Object.fromEntries(fields))
}

function isAbout(column: string): (issue: Issue) => boolean {
  return ({ path }) => path[0] === column
}

function storageIssues(column: string, value: unknown): Issue[] {
  const message = whyUnstorable(value)
  return message ? [{ path: [column], message }] : []
}

function whyUnstorable(value: unknown, depth = 0): string | undefined {
  if (typeof value === 'string' && BROKEN_TEXT.test(value)) {
    return 'must not hold a NUL or half of a surrogate pair'
  }
  if (typeof value !== 'object' || value === null) return undefined
  if (depth > MAX_DEPTH) return 'must not be nested so deeply'
  for (const part of Object.entries(value).flat()) {
    const reason = whyUnstorable(part, depth + 1)
    if (reason) return reason
  }
  return undefined
}
