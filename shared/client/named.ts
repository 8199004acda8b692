import type { Json, Refusal, TableWrite, Transaction } from '@write-patterns/model'
import { fromWire } from '@write-patterns/model'
import type * as z from 'zod'
import type { MadeWrite, RowReader } from './table.ts'

export type Statement = [sql: string, params?: unknown[]]

/** A write that one of the app's own endpoints makes. */
export interface Definition<Args = Json> {
  /** Stored writes find their definition by this, so keep it for as long as any may be waiting. */
  name: string
  args: z.ZodType<Args>
  /** `url` is under the client's `api`. Every try must be the same request. */
  request(args: Args): { method?: string; url: string; json?: unknown }
  /** What to show meanwhile, in patterns 1 to 3. `rows` have the earlier pending writes on them. */
  optimistic?(args: Args, rows: RowReader): TableWrite[]
  /** The same for pattern 4. */
  local?(args: Args): Statement | Statement[]
  /** With no txid: whether the synced rows hold it. Once true, it must stay true. */
  until?(write: { args: Args; result: Json }, rows: RowReader): unknown
  /** In place of the `usual` reading of a reply. Nothing means "try again". */
  answer?(reply: { status: number; body: Json; usual: Reading | undefined }): Reading | undefined
}

export type Reading =
  | { status: 'accepted'; result?: unknown; txid?: number | string | null }
  | { status: 'rejected'; error: Partial<Refusal> }

/** `typing` is the prediction for text that is being typed. */
export type Call = { definition: Definition; args: unknown; typing?: MadeWrite }
export type NamedWrite<Input = never> = ((args: Input) => Call) & { definition: Definition }
export type Definitions = Map<string, Definition>

export function defineWrite<Args, Input>(
  definition: Definition<Args> & { args: z.ZodType<Args, Input> },
): NamedWrite<Input> {
  return Object.assign((args: Input) => ({ definition, args }), { definition })
}

/** A stored write's definition and arguments. It throws if this version of the app cannot send it. */
export function revive(known: Definitions | undefined, { call }: Transaction): Call {
  const definition = call && known?.get(call.name)
  const parsed = definition?.args.safeParse(fromWire(definition.args, call?.args))
  if (definition && parsed?.success) return { definition, args: parsed.data }
  const needed = `"${call?.name}", with these arguments`
  throw new Error(`It waits for a version of the app whose \`writes\` have ${needed}.`)
}
