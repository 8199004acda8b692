import * as z from 'zod'

const MiB: number = 1024 * 1024
// Digits only: `Number` reads 20.000 as twenty, where much of the world means twenty thousand.
const count = (fallback: number): z.ZodType<number> =>
  z
    .string()
    .trim()
    .regex(/^\d+(e\d+)?$/, `must be a whole number, in digits only, like ${fallback}`)
    .transform(Number)
    .default(fallback)

// Electric's own names and defaults, but for the cap on shapes and those that start with SYNC.
const settingsSchema = z.object({
  ELECTRIC_SECRET: z.string().optional(),
  ELECTRIC_LONG_POLL_TIMEOUT: count(20_000),
  ELECTRIC_CACHE_MAX_AGE: count(60),
  ELECTRIC_CACHE_STALE_AGE: count(300),
  ELECTRIC_SHAPE_CHUNK_BYTES_THRESHOLD: count(10 * MiB),
  ELECTRIC_ENABLE_INTEGRATION_TESTING: z.stringbool().default(false),
  ELECTRIC_MAX_SHAPES: count(1000),
  SYNC_SSE_KEEP_ALIVE: count(21_000),
  SYNC_SSE_TIMEOUT: count(60_000),
  SYNC_CHUNK_PAUSE: count(0),
  SYNC_TABLE_CACHE: count(0),
  SYNC_MAX_LOG_BYTES: count(32 * MiB),
  SYNC_MAX_TOTAL_BYTES: count(512 * MiB),
})

export type SyncSettings = z.infer<typeof settingsSchema> & {
  /** Tables that are served to nobody, as if they did not exist. */
  hidden?: RegExp
}

export function syncSettings(env: Record<string, string | undefined>): SyncSettings {
  return settingsSchema.parse(env)
}
