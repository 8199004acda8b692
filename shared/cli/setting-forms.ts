import { homedir } from 'node:os'
import { resolve } from 'node:path'
import * as z from 'zod'

/** Digits only: `Number` reads 30.000 as thirty, where much of the world means thirty thousand. */
export function wholeNumber(hint: string, max = Infinity): z.ZodType<number, string> {
  return z
    .string()
    .regex(/^\d+(e\d+)?$/, hint)
    .transform(Number)
    .refine((number) => number >= 1 && number <= max, hint)
}

/** No shell has expanded a value that was quoted, or that came from a file. */
export const folder: z.ZodType<string, string> = z
  .string()
  .refine(
    (path) => !/^(~[^/\\]|\$|%\w+%)/.test(path),
    'starts with a name that no shell has expanded, and must be a path, like ~/lab',
  )
  .transform((path) => resolve(path.replace(/^~/, homedir)))

/** As a browser spells them in its Origin header. */
export const origins: z.ZodType<string[]> = listOf(
  'origins, like https://app.example.com',
  (item) => {
    const url = siteAt(item)
    return url && `${url.protocol}//${url.host}`
  },
)

/** A name is allowed on every port, so a port or a scheme beside it is dropped. */
export const hostNames: z.ZodType<string[]> = listOf(
  'host names, like lab.example.com',
  (item) => siteAt(item.includes('://') ? item : `http://${item}`)?.hostname,
)

function siteAt(text: string): URL | undefined {
  if (!URL.canParse(text)) return undefined
  const url = new URL(text)
  const isOneHost = /^(\w[\w.-]*|\[.+\])$/.test(url.hostname)
  return isOneHost && url.pathname.length <= 1 ? url : undefined
}

function listOf(what: string, read: (item: string) => string | undefined): z.ZodType<string[]> {
  return z
    .string()
    .transform((text, context) =>
      (text.toLowerCase().match(/[^\s,;'"]+/g) ?? []).map((item) => {
        const value = read(item)
        if (!value)
          context.addIssue(`must list ${what}, with no path or wildcard, but has "${item}"`)
        return value ?? item
      }),
    )
    .default([])
}
