import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { createJiti } from 'jiti'
import type { Page } from 'playwright-core'
import { z } from 'zod'
import { mayReach } from './network/addresses.ts'
import { NAMES } from './promises.ts'
import { messageOf, Unusable } from './unusable.ts'

function hook<Args extends unknown[]>(): z.ZodType<(...args: Args) => unknown> {
  return z.custom<(...args: Args) => unknown>(
    (value) => typeof value === 'function',
    'must be a function',
  )
}

const API = 'must be the start of a path, such as "/api", or of a URL, or a list of them'
const prefix = z
  .string()
  .refine(
    (text) => /^\/(?!\/)/.test(text) || (/^(http|ws)s?:/.test(text) && URL.canParse(text)),
    API,
  )
const seconds = z.number().positive().max(3600)

const schema = z.strictObject({
  url: z.url({ protocol: /^https?$/, error: 'must be a URL, such as "http://127.0.0.1:5173/"' }),
  api: z.union([prefix, z.array(prefix).min(1, API)], API).transform((api) => [api].flat()),
  add: hook<[page: Page, text: string]>(),
  shown: hook<[page: Page]>(),
  stored: hook<[]>(),
  expect: z.array(z.enum(NAMES)).default([]),
  signIn: hook<[page: Page]>().optional(),
  edit: hook<[page: Page, text: string, newText: string]>().optional(),
  remove: hook<[page: Page, text: string]>().optional(),
  refused: hook<[text: string]>().optional(),
  limits: z
    .strictObject({
      wait: seconds.default(20),
      quiet: seconds.default(2),
      outage: seconds.default(15),
      parallel: z.int().min(1).max(16).default(4),
    })
    .prefault({}),
})

export type CheckFile = z.infer<typeof schema> & { path: string; hosts: string[] }

/** An error's message, with the line of the file that it came from if the stack has one. */
export function explain(path: string, error: unknown): string {
  const frames = error instanceof Error ? (error.stack ?? '') : ''
  const line = frames.split(`${basename(path)}:`)[1]?.match(/^\d+/)?.[0]
  const message = stripVTControlCharacters(messageOf(error))
  return line ? `${basename(path)}, line ${line}: ${message}` : message
}

export async function loadFile(path: string, hosts: string[]): Promise<CheckFile> {
  if (!existsSync(path))
    throw new Unusable(`There is no file ${path}. \`check --init\` writes one to start from.`)
  const loader = createJiti(import.meta.url, { fsCache: false, interopDefault: false })
  const loaded = await loader.import<{ default?: unknown }>(path).catch((error: unknown) => {
    throw new Unusable(`${path} did not load. ${explain(path, error)}`)
  })
  if (typeof loaded?.default !== 'object')
    throw new Unusable(`${path} must have \`export default { url, api, add, shown, stored }\`.`)

  const { data, error } = schema.safeParse(loaded.default)
  if (error) {
    const problems = error.issues.map(
      (issue) => `  ${issue.path.join('.') || 'the default export'}: ${issue.message}`,
    )
    throw new Unusable([`${path} needs mending:`, ...problems].join('\n'))
  }
  for (const address of [data.url, ...data.api].filter((each) => !each.startsWith('/'))) {
    const { hostname } = new URL(address)
    if (!mayReach(hostname, hosts))
      throw new Unusable(
        `${address} is not on loopback. The check adds data and repeats requests, so run it only on a server of your own. If this is one, add --allow-host ${hostname}`,
      )
  }
  const promised = { surgical: data.refused, rebased: data.edit }
  for (const [name, given] of Object.entries(promised)) {
    if (!given && data.expect.some((each) => each === name))
      throw new Unusable(
        `${path} expects "${name}", which needs \`${name === 'surgical' ? 'refused' : 'edit'}\`.`,
      )
  }
  return { ...data, path, hosts }
}
