export interface Config {
  /** Where the API is mounted: a path on this origin, or a whole URL. */
  api: string
  /** Sent with every request, such as `{room: 'blue'}`. */
  params: Record<string, string>
  /** Names this browser's stored writes. Give each user, or each room, their own. */
  storage: string
}

/** Change these before the first render. */
export const config: Config = { api: '/api', params: {}, storage: 'write-patterns' }

export function apiUrl(path: string): string {
  const url = new URL(`${config.api}/${path}`, location.href)
  url.search = new URLSearchParams(config.params).toString()
  return url.href
}
