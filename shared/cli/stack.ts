import { isIPv6 } from 'node:net'
import { createAccounts } from '@write-patterns/accounts'
import {
  apiGuards,
  contextWith,
  createApi,
  labRoutes,
  onlyLocalHosts,
  tables,
} from '@write-patterns/api'
import compression from 'compression'
import { createAppServer, type Tls } from './app-server.ts'
import { authSecret } from './auth-secret.ts'
import { type Backend, type OnStop, startBackend } from './backend.ts'
import { lockDataDir } from './data-lock.ts'
import { Failure } from './failure.ts'
import { checkout } from './locations.ts'
import { builtPageServer, devPageServer } from './page.ts'
import { listen } from './ports.ts'
import type { Settings } from './settings.ts'

export interface StackOptions {
  hotReload?: boolean
  /** Called once the data folder is ours. */
  tls?: () => Promise<Tls>
  /** Where other machines open the page. */
  joinUrls?: string[]
}

/** Starts everything, and returns the page's URL with what it runs on. */
export async function startStack(
  settings: Settings,
  { hotReload, tls, joinUrls = [] }: StackOptions,
  onStop: OnStop,
): Promise<Backend & { url: string }> {
  const { HOST, PORT, ALLOWED_HOSTS } = settings
  if (hotReload && !checkout)
    throw new Failure('Hot reload needs the source: clone the repository.')
  if (!settings.DATABASE_URL) onStop(await lockDataDir(settings.DATA_DIR))

  // The port is taken first, so that a clash is reported before anything slow happens.
  const { server, app, open } = createAppServer(await tls?.())
  await listen(server, PORT, HOST, 'PORT')
  onStop(() => server.close().closeAllConnections())

  const isLoopback = /^(localhost|127\..*|::1)$/.test(HOST)
  const backend = await startBackend(settings, onStop)
  const page =
    hotReload && checkout
      ? await devPageServer(checkout, server, isLoopback ? ALLOWED_HOSTS : true)
      : await builtPageServer()
  onStop(page.close)

  const name = /^(0\.0\.0\.0|::)$/.test(HOST) ? '127.0.0.1' : HOST
  const url = `${tls ? 'https' : 'http'}://${isIPv6(name) ? `[${name}]` : name}:${PORT}`
  const guards = { corsOrigins: settings.CORS_ORIGINS, rateLimit: settings.RATE_LIMIT }

  const accounts = createAccounts({
    pool: backend.pool,
    secret: await authSecret(settings),
    site: settings.AUTH_URL
      ? { url: settings.AUTH_URL }
      : {
          url: joinUrls[0] ?? url,
          aliases: [...joinUrls, url],
          hosts: ALLOWED_HOSTS,
          loopback: true,
        },
    corsOrigins: settings.CORS_ORIGINS,
    mail: { smtpUrl: settings.SMTP_URL, from: settings.MAIL_FROM },
  })
  const access = { ...guards, ...backend, contextOf: contextWith(accounts.accountOf) }
  const api = createApi({ ...access, tables, caller: ({ room }) => room })
  if (isLoopback) app.use(onlyLocalHosts(ALLOWED_HOSTS))
  app.use('/api/auth', apiGuards(guards), accounts.routes)
  app.use('/api', compression(), labRoutes(access), api).use(page.handler)
  open()

  return { ...backend, url }
}
