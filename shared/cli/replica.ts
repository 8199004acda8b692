import { join } from 'node:path'
import { DEFAULT_ROOM } from '@write-patterns/model/fields'
import { Refusal, runReplica } from '@write-patterns/replica'
import * as z from 'zod'
import { lockDataDir } from './data-lock.ts'
import { Failure } from './failure.ts'
import { startPostgres } from './postgres/server.ts'
import { readSettings, type Settings } from './settings.ts'
import { untilStopped } from './until-stopped.ts'

const flagsSchema = z.object({
  api: z
    .url({ protocol: /^https?$/, error: '--api must be an http:// or https:// URL.' })
    .refine((url) => !/[?#@]/.test(url), '--api must have no query and no password.')
    .transform((url) => new URL(url).href.replace(/\/+$/, '')),
  room: z.string().trim().default(DEFAULT_ROOM),
  token: z
    .string()
    .trim()
    .transform((token) => token.replace(/^Bearer\s+/i, ''))
    .pipe(z.string().regex(/^[!-~]+$/, 'That is not a token.'))
    .optional(),
})

/** A folder apart from the lab's, so that the two can run side by side. */
export function readReplicaSettings(env: NodeJS.ProcessEnv): Settings {
  const settings = readSettings({ ...env, DATABASE_URL: undefined })
  return { ...settings, DATA_DIR: join(settings.DATA_DIR, 'replica') }
}

export function serveReplica(
  settings: Settings,
  given: { api?: string; room?: string; token?: string },
): Promise<void> {
  const { DATA_DIR, PORT, REPLICA_PORT, REPLICA_TOKEN } = settings
  const { api = `http://127.0.0.1:${PORT}/api`, room, token = REPLICA_TOKEN } = given
  const { data: upstream, error } = flagsSchema.safeParse({ api, room, token })
  if (error) throw new Failure(`${error.issues[0]?.message}`)

  return untilStopped(async (onStop, fail) => {
    onStop(await lockDataDir(DATA_DIR, 'DATA_DIR and REPLICA_PORT'))
    const postgres = await startPostgres(DATA_DIR, REPLICA_PORT, undefined, 'REPLICA_PORT')
    onStop(postgres.stop)

    const stopping = new AbortController()
    const running = runReplica({
      ...upstream,
      token: upstream.token,
      postgresUrl: postgres.url,
      until: stopping.signal,
      say: (line) => console.log(line),
      onReady: (url) =>
        console.log(
          `\n  Replica of ${upstream.api}, room ${upstream.room}\n  ${url}\n\n  Press Ctrl-C to stop.\n`,
        ),
    }).catch((error) => fail(error instanceof Refusal ? new Failure(error.message) : error))
    onStop(() => {
      stopping.abort()
      return running
    })
  })
}
