import * as z from 'zod'

export type Values = Record<string, unknown>

export const MAX_DEPTH: number = 32
// With the u flag, \p{Surrogate} matches only a surrogate that has no partner.
export const BROKEN_TEXT: RegExp = /[\0\p{Surrogate}]/u
const POSTGRES_UTC: RegExp = /^(\d{4}-\d\d-\d\d) ([\d:.]+)\+00$/

/** A column's value as the JSON that is stored and sent. `refuse` hears of each part that would not survive. */
export function toWire(column: unknown, refuse?: (reason: string) => unknown): unknown {
  let isTooDeep = false
  function instead(reason: string, shown: string): string {
    refuse?.(reason)
    return shown
  }

  function convert(value: unknown, depth: number, inObject: boolean): unknown {
    if (value === null || typeof value === 'boolean') return value
    if (typeof value === 'string')
      return BROKEN_TEXT.test(value) ? instead('a NUL or half of a surrogate pair', value) : value
    if (typeof value === 'number')
      return Number.isFinite(value) ? value : instead(`the number ${value}`, `${value}`)
    // Inside jsonb, nothing would say that the digits were a number.
    if (typeof value === 'bigint')
      return inObject ? instead('a BigInt inside JSON', `${value}`) : `${value}`
    if (typeof value !== 'object') return instead(`a value of type ${typeof value}`, '?')

    isTooDeep ||= depth > MAX_DEPTH
    if (isTooDeep) return instead('a value that is nested too deeply', '…')
    if (Array.isArray(value)) return Array.from(value, (item) => convert(item, depth + 1, inObject))
    if (value instanceof Date) return value.toJSON() ?? instead('an invalid Date', `${value}`)
    if ('toJSON' in value && typeof value.toJSON === 'function')
      return convert(value.toJSON(), depth + 1, inObject)
    // JSON would turn a Map, a Set or a File into {}.
    const kind = Object.prototype.toString.call(value).slice('[object '.length, -1)
    if (kind !== 'Object') return instead(`a value of type ${kind}`, '?')
    for (const key of Object.keys(value)) convert(key, depth, true)
    return mapValues(value, (part) => convert(part, depth + 1, true))
  }
  return convert(column, 0, false)
}

/** Undoes `toWire` wherever the schema asks for a BigInt or a Date. It checks and adds nothing. */
export function fromWire(schema: z.core.$ZodType | undefined, value: unknown): unknown {
  if (value === null || value === undefined || !schema) return value
  const { def } = (schema as z.core.$ZodTypes)._zod

  if (def.type === 'bigint') return isWhole(value) ? BigInt(value) : value
  if (def.type === 'date') return typeof value === 'string' ? toDate(value) : value
  if (def.type === 'pipe') return fromWire(def.in, value)
  if ('innerType' in def) return fromWire(def.innerType, value)
  if (def.type === 'array' && Array.isArray(value))
    return value.map((item) => fromWire(def.element, item))
  if (def.type === 'object' && typeof value === 'object' && !Array.isArray(value))
    return mapValues(value, (part, key) => fromWire(fieldIn(def.shape, key), part))
  if (def.type === 'union') {
    const readings = [value, ...def.options.map((option) => fromWire(option, value))]
    return readings.find((reading) => z.safeParse(schema, reading).success) ?? value
  }
  return value
}

export const fieldIn = (shape: z.core.$ZodShape, key: string): z.core.$ZodType | undefined =>
  Object.hasOwn(shape, key) ? shape[key] : undefined

/** Postgres's text is not ISO 8601, and a browser that guesses at it reads the year 1 as 2001. */
const toDate = (text: string): Date => new Date(text.replace(POSTGRES_UTC, '$1T$2Z'))

/** A larger number has already lost digits. */
const isWhole = (value: unknown): value is string | number =>
  typeof value === 'string' ? /^-?\d{1,100}$/.test(value) : Number.isSafeInteger(value)

/** Like JSON, it leaves out what is undefined. */
export function mapValues<From, To = From>(
  row: Record<string, From> | object,
  map?: (value: From, key: string) => To,
): Record<string, To> {
  const given = Object.entries(row).filter(([, value]) => value !== undefined)
  return Object.fromEntries(map ? given.map(([key, value]) => [key, map(value, key)]) : given)
}
