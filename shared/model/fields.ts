import * as z from 'zod'

const MAX_TITLE_LENGTH: number = 500
// The longest emoji takes 15 code units. This stops one "character" of endless accents.
const MAX_UNITS_PER_CHARACTER: number = 16
const VISIBLE: RegExp = /[^\s\p{Default_Ignorable_Code_Point}\p{Cc}\u2800]/u

function fitsAsTitle(text: string): boolean {
  if (text.length <= MAX_TITLE_LENGTH) return true
  if (text.length > MAX_TITLE_LENGTH * MAX_UNITS_PER_CHARACTER) return false
  // Each segment costs a copy of the whole text, so counting them all would be quadratic.
  let count = 0
  for (const _ of new Intl.Segmenter().segment(text)) if (++count > MAX_TITLE_LENGTH) return false
  return true
}

export const titleSchema: z.ZodType<string> = z
  .string('must be text')
  .trim()
  .regex(VISIBLE, 'must not be empty')
  .refine(fitsAsTitle, `must be at most ${MAX_TITLE_LENGTH} characters`)

export const idSchema: z.ZodType<string> = z.guid('must be a UUID').toLowerCase()

const TIME_HINT: string = 'must be a real date and time with its zone, like 2030-01-31T09:30:00Z'

/** ISO 8601, or the spelling in which Postgres, and so a shape, gives it back. */
export const timestampSchema: z.ZodType<string> = z
  .string(TIME_HINT)
  .overwrite((text) =>
    text
      .toUpperCase()
      .replace(' ', 'T')
      .replace(
        /(:\d\d(?:\.\d+)?[+-]\d\d)(\d\d)?$/,
        (_, head, minutes = '00') => `${head}:${minutes}`,
      )
      .replace(/(T\d\d:\d\d)(?=[Z+-])/, '$1:00'),
  )
  .pipe(z.iso.datetime({ offset: true, error: TIME_HINT }))
  .refine((text) => !/^0000|[+-](1[6-9]|2\d):\d\d$/.test(text), TIME_HINT)

export const DEFAULT_ROOM: string = 'lobby'

const ROOM_HINT: string = 'A room name is 1 to 40 letters, digits or hyphens.'

export const roomSchema: z.ZodType<string> = z
  .string(ROOM_HINT)
  .regex(/^~?[A-Za-z0-9-]{1,40}$/, ROOM_HINT)
  .default(DEFAULT_ROOM)

export function privateRoomOf(accountId: string): string {
  return `~${accountId}`
}

/** The account whose private room this is. An open room has none. */
export function ownerOf(room: string): string | undefined {
  return room.startsWith('~') ? room.slice(1) : undefined
}
