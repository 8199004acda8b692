import type { Trouble } from '@write-patterns/model'
import * as z from 'zod'

export const troubleSchema: z.ZodType<Trouble> = z.object({
  message: z.string(),
  status: z.number().optional(),
  transactionId: z.string().optional(),
})
