import { tidyDatabaseUrl } from '@write-patterns/api'
import { type SyncSettings, syncSettings } from '@write-patterns/sync'
import * as z from 'zod'
import { Failure } from './failure.ts'
import { folder, hostNames, origins, wholeNumber } from './setting-forms.ts'

const PORT_HINT: string = 'must be a port number from 1 to 65535'
const port = (fallback: number): z.ZodType<number> =>
  wholeNumber(PORT_HINT, 65535).default(fallback)

const secret: z.ZodType<string | undefined> = z
  .string()
  .min(32, 'must be at least 32 characters')
  .optional()

const databaseUrl: z.ZodType<string, string> = z
  .string()
  .regex(/^postgres(ql)?:\/\//, 'must be a postgresql:// URL')
  .refine(isWellFormed, 'must be a valid URL, with any # / ? or % in the password percent-encoded')
  .refine((url) => !/[?&]schema=(?!public(&|$))/.test(url), 'may name no schema but public')

function isWellFormed(text: string): boolean {
  // A URL for a Unix socket has no host.
  const url = text.replace('@/', '@localhost/')
  if (!URL.canParse(url)) return false
  const { username, pathname, search, hash } = new URL(url)
  // A password that was cut short leaves its end, and the @, in a later part.
  return username !== '' || !`${pathname}${search.split('=')[0]}${hash}`.includes('@')
}

const settingsSchema = z.object({
  PORT: port(5317),
  HOST: z.string().default('127.0.0.1'),
  SYNC_PORT: port(5318),
  POSTGRES_PORT: port(5319),
  REPLICA_PORT: port(5322),
  REPLICA_TOKEN: z.string().optional(),
  DATA_DIR: folder.prefault('.data'),
  DATABASE_URL: z.string().transform(tidyDatabaseUrl).pipe(databaseUrl).optional(),
  ELECTRIC_URL: z
    .url({ protocol: /^https?$/, error: 'must be an http:// or https:// URL' })
    .optional(),
  ELECTRIC_SECRET: z.string().optional(),
  ELECTRIC_SOURCE_ID: z.string().optional(),
  AUTH_SECRET: secret,
  BETTER_AUTH_SECRET: secret,
  AUTH_URL: z.url({ protocol: /^https?$/, error: 'must be an http:// or https:// URL' }).optional(),
  SMTP_URL: z.url({ protocol: /^smtps?$/, error: 'must be an smtp:// or smtps:// URL' }).optional(),
  MAIL_FROM: z.string().optional(),
  ALLOWED_HOSTS: hostNames,
  CORS_ORIGINS: origins,
  RATE_LIMIT: wholeNumber(
    'must be a whole number from 1 up, in digits only, like 30000',
  ).optional(),
})

export type Settings = z.infer<typeof settingsSchema> & { sync: SyncSettings }

export function readSettings(env: NodeJS.ProcessEnv): Settings {
  const given = Object.fromEntries(Object.entries(env).map(tidy))
  try {
    return { ...settingsSchema.parse(given), sync: syncSettings(given) }
  } catch (error) {
    if (!(error instanceof z.ZodError)) throw error
    throw new Failure(
      `${error.issues[0]?.path.join()} ${error.issues[0]?.message}: change or unset it.`,
    )
  }
}

/**
 * Windows's `set` keeps quotes and a space at the end, and `--env-file` keeps a byte-order mark or a
 * line of spaces in the next name. `PORT=` means unset. A secret's quotes may be part of it.
 */
function tidy([name, given = '']: [string, string | undefined]): [string, string | undefined] {
  const value = given.trim()
  const unquoted = name.endsWith('SECRET') ? value : value.replace(/^(['"])([^'"]*)\1$/, '$2')
  return [name.trim(), unquoted || undefined]
}
