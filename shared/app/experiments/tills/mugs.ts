import { defineTable, type Table } from '@write-patterns/client'
import * as z from 'zod'

export const itemSchema = z.object({ id: z.string(), remaining: z.number() })
export type Item = z.infer<typeof itemSchema>

export const mugs: Table<Item> = defineTable({ name: 'mugs', schema: itemSchema })
