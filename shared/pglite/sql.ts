import type { Statement } from '@write-patterns/client/named'
import type { Values } from '@write-patterns/model'

export type { Statement }

/** Whenever a tab opens the database, every listener gets `EVERYTHING`. `opened` gets only that. */
type Channel = 'rows' | 'changes' | 'progress' | 'opened'

/** The payload of a notification after which anything may have changed. */
export const EVERYTHING: string = ''

/** Postgres copies a value many times over, and PGlite's memory never shrinks. So rows go in slices. */
export const SLICE_ROWS: number = 5000

/** All that the mechanism asks of the Postgres that it is installed in. */
export interface Host {
  /** One statement that is safe to repeat, in a transaction of its own. */
  query(...statement: Statement): Promise<unknown[]>
  /** The same for several, which commit together or not at all. */
  together(statements: Statement[]): Promise<unknown[]>
  /** Runs the SQL of the untried named writes afresh. */
  replay?(): Promise<unknown[]>
  /** A listener gets all the payloads of one commit together. */
  listen(channel: Channel, listener: (payloads: string[]) => void): void
}

/** For a statement that nothing waits for, and whose failure changes nothing. */
export function tell(db: Host, statement: Statement): void {
  db.query(...statement).catch(() => {})
}

/** Each `${value}` becomes a parameter, so it is never read as SQL. */
export function sql(parts: TemplateStringsArray, ...params: unknown[]): Statement {
  return [parts.reduce((text, part, index) => `${text}$${index}${part}`), params]
}

export const toStatement = (given: Statement | string): Statement =>
  typeof given === 'string' ? [given] : given

export const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`
export const literal = (text: string): string => `'${text.replaceAll("'", "''")}'`
export const inSync = (table: string, part: string): string => `sync.${quote(`${table}_${part}`)}`

/** JSON for what goes into and comes out of PGlite. No text can hold a NUL, so it marks the rest. */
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
