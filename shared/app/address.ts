import { ownerOf, privateRoomOf, roomSchema } from '@write-patterns/model/fields'
import * as z from 'zod'

const addressSchema = z.object({
  room: roomSchema,
  only: z.enum(['1', '2', '3', '4'], '"only" takes a pattern from 1 to 4.').optional(),
  /** Set in a frame that plays another device, with storage and network controls of its own. */
  device: z
    .string()
    .regex(/^[a-z0-9-]{1,40}$/, 'That is not the name of a device.')
    .optional(),
  experiment: z.string().optional(),
  exercise: z
    .string()
    .regex(/^[1-6]$/, '"exercise" takes a number from 1 to 6.')
    .optional(),
  /** Set in an experiment's frame: the workshop starter that runs there as the usual code. */
  usual: z
    .string()
    .regex(/^[1-6]$/, '"usual" takes a number from 1 to 6.')
    .optional(),
  transport: z.enum(['events', 'polls'], '"transport" takes "events" or "polls".').optional(),
  view: z.enum(['kanban'], 'The only other view is "kanban".').optional(),
  pattern: z.enum(['3', '4'], 'The Kanban board runs on pattern 3 or 4.').optional(),
  board: z.guid('That is not the id of a board.').optional(),
})

export type Address = z.infer<typeof addressSchema>

const parsed = addressSchema.safeParse(Object.fromEntries(new URLSearchParams(location.search)))

/** As the page loaded. The room can change after that: see place.ts. */
export const address: Address = parsed.data ?? addressSchema.parse({})
export const addressProblem: string | undefined = parsed.error?.issues[0]?.message

export function linkTo(parts: Partial<Address>): string {
  const given = Object.entries({ transport: address.transport, ...parts }).filter(
    (entry): entry is [string, string] => !!entry[1],
  )
  return `/?${new URLSearchParams(given)}`.replace('%7E', '~')
}

export const isPrivate = (room: string): boolean => ownerOf(room) !== undefined
export const roomOf = (user: { id: string }): string => privateRoomOf(user.id)

export function storageName({ room, device }: Pick<Address, 'room' | 'device'>): string {
  return ['write-patterns', room, device].filter(Boolean).join('.')
}
