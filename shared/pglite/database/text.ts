import type { Values } from '@write-patterns/model'

// JSON for what goes into and comes out of PGlite. No text can hold a NUL, so it marks the rest.

export function toText(given: unknown): string {
  return JSON.stringify(given, function (this: Values, key, value) {
    if (typeof value === 'bigint') return { '\0bigint': `${value}` }
    if (value instanceof Uint8Array) return { '\0bytes': [...value] }
    return this[key] instanceof Date ? { '\0date': value } : value
  })
}

export function fromText(text: string): unknown {
  return JSON.parse(text, (_, value) => {
    if (value?.['\0bigint']) return BigInt(value['\0bigint'])
    if (value?.['\0bytes']) return Uint8Array.from(value['\0bytes'])
    return value?.['\0date'] ? new Date(value['\0date']) : value
  })
}
