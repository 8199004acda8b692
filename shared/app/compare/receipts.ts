import type { Client } from '@write-patterns/client'
import * as z from 'zod'
import { UNFAULTED } from '../network/faulty-fetch.ts'

export const receiptSchema = z.object({ id: z.string(), status: z.enum(['accepted', 'rejected']) })
export type Receipt = z.infer<typeof receiptSchema>

const PER_REQUEST: number = 100

/** Asks the server, past the lab's faults, which of these writes have reached it. */
export async function readReceipts(client: Client, ids: string[]): Promise<Receipt[]> {
  const receipts: Receipt[] = []
  for (let start = 0; start < ids.length; start += PER_REQUEST) {
    const url = `${client.url('receipts')}&ids=${ids.slice(start, start + PER_REQUEST)}`
    const reply = await client.request(url, { ...UNFAULTED, signal: client.closed })
    receipts.push(...z.array(receiptSchema).parse(await reply.json()))
  }
  return receipts
}
