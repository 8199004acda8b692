import * as z from 'zod'

// Such as `numeric(10,2)` or `timestamp(3) with time zone`, and nothing that could be more than a type.
const TYPE: RegExp = /^[a-z][a-z0-9 ]*(\(\d+(,-?\d+)?\))?[a-z ]*$/

const columnSchema = z.object({
  name: z.string(),
  /** One of Postgres's own. For an enum, or a type that only the server has, it is `text`. */
  type: z.string().regex(TYPE),
  isArray: z.boolean(),
  enum: z.object({ name: z.string(), labels: z.array(z.string()) }).nullable(),
  notNull: z.boolean(),
  /** Its default, if that is the present time or a constant, which is given as text. */
  default: z.union([z.literal('now'), z.object({ value: z.string() })]).nullable(),
  /** The table whose row this one is deleted with. */
  parent: z.string().nullable(),
})

const tableSchema = z.object({
  name: z.string(),
  key: z.array(z.string()),
  columns: z.array(columnSchema),
  accept: z.object({
    insert: z.array(z.string()).optional(),
    update: z.array(z.string()).optional(),
    delete: z.literal(true).optional(),
  }),
})

/** The answer to `GET /api/schema`. */
export const apiSchemaSchema = z.object({ caller: z.string(), tables: z.array(tableSchema) })

export type ApiColumn = z.infer<typeof columnSchema>
export type ApiTable = z.infer<typeof tableSchema>
export type ApiSchema = z.infer<typeof apiSchemaSchema>
