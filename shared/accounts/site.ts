import type { Request } from 'express'

/** Where people open the page. A mailed link leads nowhere else, whatever a request claims. */
export interface Site {
  url: string
  aliases?: string[]
  /** Host names that are ours on any port. */
  hosts?: string[]
  /** Whether a request from this machine may name any port of this machine. */
  loopback?: boolean
}

const LOOPBACK_NAME: RegExp = /^((.+\.)?localhost|127(\.\d+){3}|\[::1\])$/
const LOOPBACK_ADDRESS: RegExp = /^((::ffff:)?127\.|::1$)/

/** The origin that a request came through, if that is ours, and otherwise the site's own. */
export function originOf(request: Request, site: Site): string {
  const { url, aliases = [], hosts = [], loopback } = site
  const isLocal = loopback && LOOPBACK_ADDRESS.test(request.socket.remoteAddress ?? '')

  function isOurs(claim: string | undefined): boolean {
    if (!claim || !/^https?:/.test(claim) || !URL.canParse(claim)) return false
    const { origin, hostname } = new URL(claim)
    if (isLocal && LOOPBACK_NAME.test(hostname)) return true
    return hosts.includes(hostname) || aliases.some((alias) => new URL(alias).origin === origin)
  }

  // Behind a proxy that rewrites Host, only Origin tells. A page on another port is not ours.
  const isOwnPage = (request.get('Sec-Fetch-Site') ?? 'same-origin') === 'same-origin'
  const claims = [
    isOwnPage ? request.get('Origin') : undefined,
    `${request.protocol}://${request.get('Host')}`,
  ]
  return new URL(claims.find(isOurs) ?? url).origin
}

/** Makes a URL on `origin` relative, so that a browser stays on the name and port that it used. */
export function relativeTo(origin: string, url: string): string {
  const path = url.slice(origin.length)
  // With two slashes, the path would name another site.
  return url.startsWith(origin) && /^\/(?![/\\\s])/.test(path) ? path : url
}

/** Moves one of Better Auth's links to `origin`. */
export function linkAt(origin: string, url: string): string {
  const { pathname, searchParams } = new URL(url)
  const link = new URL(pathname, origin)
  for (const [name, value] of searchParams) link.searchParams.set(name, relativeTo(origin, value))
  return link.href
}
