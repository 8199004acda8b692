import type { IncomingMessage } from 'node:http'

export function isLoopback(hostname: string): boolean {
  return /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/.test(hostname)
}

export function mayReach(hostname: string, allowed: string[]): boolean {
  return isLoopback(hostname) || allowed.some((host) => host.toLowerCase() === hostname)
}

/** A path matches on any origin. A WebSocket's URL arrives here as http or https. */
export function isUnder(api: string[], url: URL): boolean {
  return api.some((prefix) =>
    prefix.startsWith('/')
      ? (url.pathname + url.search).startsWith(prefix)
      : url.href.startsWith(new URL(prefix.replace(/^ws/, 'http')).href),
  )
}

/** The page and its files stay reachable even where `api` covers them, as "/" does. */
export function isPageFile({ method, headers }: IncomingMessage, url: URL): boolean {
  if (method !== 'GET') return false
  // What a service worker fetches on the page's behalf has no destination.
  return (
    (headers['sec-fetch-dest'] ?? 'empty') !== 'empty' ||
    /^text\/html/.test(headers.accept ?? '') ||
    /\.(m?js|css|html|wasm)$/.test(url.pathname)
  )
}
