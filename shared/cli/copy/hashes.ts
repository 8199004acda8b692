import { createHash } from 'node:crypto'

const OPENING_COMMENTS: RegExp = /^(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/)*/

/** Without what git or an editor may add on Windows: a byte order mark, and CRLF. */
export const normalised = (text: string): string =>
  text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n')

export const hashOf = (text: string): string =>
  createHash('sha256').update(normalised(text)).digest('hex').slice(0, 12)

/** Of each form in which a file may arrive: older versions of shadcn drop its opening comments. */
export function hashesOf(text: string): string[] {
  return [...new Set([text, text.replace(OPENING_COMMENTS, '')].map(hashOf))]
}
