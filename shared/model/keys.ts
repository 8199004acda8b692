import type { Values } from './values.ts'
import type { TableWrite } from './write.ts'

/** Postgres's name for the type of each column, as a shape tells them. */
export type Types = Readonly<Record<string, string>>

export const BY_ID: readonly string[] = ['id']
const TEMPORARY: RegExp = /^-1\d{9}$|^00000000-.*/

/** What a row is known by: the text of its key, or for several columns, a JSON list of their texts. */
export function rowId(key: readonly string[] | undefined, row: object, types?: Types): string {
  // Until a shape has said, whatever looks like a UUID is taken for one.
  const typeOf = (column: string): string => (types ? (types[column] ?? 'text') : 'uuid')
  const parts = (key ?? BY_ID).map((column) => spell(typeOf(column), (row as Values)[column]))
  return parts.length === 1 ? `${parts[0]}` : JSON.stringify(parts)
}

/** One spelling for all that Postgres takes as the same value. */
export function spell(type: string, value: unknown): string {
  const text = value instanceof Date ? value.toJSON() : String(value)
  if (type === 'uuid') {
    const hex = text.toLowerCase().replace(/[{}-]/g, '')
    if (/^[\da-f]{32}$/.test(hex)) return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
  }
  if (/^(int\d|numeric)$/.test(type))
    return text.replace(/^\+?(-?)0*(?=\d)/, '$1').replace(/\.0*$|(\.\d*[1-9])0+$/, '$1')
  if (type.startsWith('timestamp')) {
    const [, day, clock, fraction, zone = 'Z'] =
      /^(.{10}).([\d:]+)\.?(\d*?)0*(Z|[+-][\d:]+)?$/.exec(text) ?? []
    const time = Date.parse(`${day}T${clock}${zone.length === 3 ? `${zone}:00` : zone}`)
    return Number.isNaN(time) ? text : `${time}.${fraction}`
  }
  if (type === 'date') {
    const [, ...parts] = /^(\d{4})-(\d\d?)-(\d\d?)(?:$|[T ]\d)/.exec(text) ?? []
    return parts.map((part) => part.padStart(2, '0')).join('-') || text
  }
  if (type === 'time' || type === 'timetz') {
    const [, hour, minute, second = '00', fraction, zone = ''] =
      /^(\d\d?):(\d\d)(?::(\d\d)\.?(\d*?)0*)?(Z|[+-]\d\d(?::\d\d)?)?$/.exec(text) ?? []
    const offset = type === 'time' ? '' : zone.replace(/:00$/, '').replace(/^(Z|-00)$/, '+00')
    const seconds = fraction ? `${second}.${fraction}` : second
    return hour ? `${hour.padStart(2, '0')}:${minute}:${seconds}${offset}` : text
  }
  if (type === 'bpchar') return text.replace(/ +$/, '')
  return type === 'citext' ? text.toLowerCase() : text
}

/** In a prediction, the stand-ins for the parts of an insert's key that the server has yet to make. */
export const temporaryKeysOf = ({ operation, key = BY_ID, value }: TableWrite): string[] =>
  key.flatMap((name) => (operation === 'insert' && `${value[name]}`.match(TEMPORARY)) || [])
