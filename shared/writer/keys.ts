import { fromWire } from '@write-patterns/model/values'
import * as z from 'zod'

const uuidSchema = z.guid()

/** A key's part as a REST route has it. */
export function asInPath(part: unknown): string {
  return uuidSchema.safeParse(part).data?.toLowerCase() ?? String(part)
}

export function isSameKey(a: unknown, b: unknown): boolean {
  if (typeof a === 'object' || typeof b === 'object') return a === b
  return asInPath(a) === asInPath(b)
}

/** A path has a number as text, and so may a stored write. This gives the form that `schema` takes. */
export function asDeclared(schema: z.ZodType | undefined, part: unknown): unknown {
  if (!schema) return part
  const fits = (reading: unknown): boolean => schema.safeParse(fromWire(schema, reading)).success
  const other = otherReading(part)
  return other !== undefined && !fits(part) && fits(other) ? other : part
}

/** Only where no digit can have been lost, or the key would be another row's. */
function otherReading(part: unknown): unknown {
  if (typeof part === 'number') return isExact(part) ? `${part}` : undefined
  if (typeof part !== 'string') return undefined
  if (part === 'true' || part === 'false') return part === 'true'
  const number = Number(part)
  return `${number}` === part && isExact(number) ? number : undefined
}

function isExact(number: number): boolean {
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER
}
