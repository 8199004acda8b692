import * as z from 'zod'

export const projects = {
  name: 'projects',
  schema: z.object({ id: z.guid(), name: z.string(), archived: z.boolean().default(false) }),
}

/** The columns that a person may set. */
export const expenseFields = {
  project_id: z.guid(),
  note: z.string().nullish(),
  paid: z.boolean().nullish(),
  quantity: z.int().nullish(),
  cents: z.bigint().nullish(),
  amount: z.string().nullish(),
  rate: z.number().nullish(),
  day: z.iso.date().nullish(),
  paid_at: z.date().nullish(),
  receipt: z.guid().nullish(),
  kind: z.enum(['food', 'travel', 'other']).nullish(),
  tags: z.array(z.string()).default([]),
  splits: z.array(z.bigint().nullable()).nullish(),
  details: z.json().optional(),
  currency: z.string().nullish(),
}

export const expenses = {
  name: 'expenses',
  schema: z.object({ id: z.guid(), ...expenseFields, number: z.bigint(), edits: z.int() }),
}

export const tables = { projects, expenses }
