/** Names something that a request did besides what was asked, and that the page must tell. */
export const NOTICE_HEADER: string = 'Account-Notice'

/** A reply's Location, with any notice in its query, since a page cannot read a redirect's headers. */
export function withNotice(headers: Headers): string | null {
  const [location, notice] = [headers.get('Location'), headers.get(NOTICE_HEADER)]
  if (!location || !notice) return location
  const url = new URL(location)
  url.searchParams.set('notice', notice)
  return url.href
}
