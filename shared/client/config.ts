import type { ConnectionOptions } from './http/connection.ts'
import type { NamedWrite } from './named.ts'

export interface Config extends ConnectionOptions {
  writes?: NamedWrite[]
  keepRows?: boolean
  api: string
  params: Record<string, string>
  /** Names this browser's stored writes. */
  storage: string
}

/** The options of the default client. Change them before the first render. */
export const config: Config = { api: '/api', params: {}, storage: 'write-patterns' }
