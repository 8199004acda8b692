import { writeFile } from 'node:fs/promises'
import { homedir } from 'node:os'
import { join, resolve } from 'node:path'
import { createPool } from '@write-patterns/api'
import { expect, onTestFinished, test, vi } from 'vitest'
import { tempFolder } from '../../../e2e/support/folders.ts'
import { readEnv } from '../../api/env.ts'
import { readSettings } from '../settings.ts'

test.each([
  ['CORS_ORIGINS', 'https://A.test/, http://b.test:80;', ['https://a.test', 'http://b.test']],
  ['CORS_ORIGINS', '"http://a.test:81" "capacitor://app"', ['http://a.test:81', 'capacitor://app']],
  ['ALLOWED_HOSTS', 'a.test:8080 https://B.test/,bü.test', ['a.test', 'b.test', 'xn--b-eha.test']],
  ['RATE_LIMIT', '"30000" ', 30_000],
  ['DATA_DIR', '~/lab', join(homedir(), 'lab')],
  ['DATA_DIR', '"my lab"', resolve('my lab')],
  ['DATA_DIR', '', resolve('.data')],
])('%s=%s is read as meant', (name, value, meant) => {
  expect(readSettings({ [name]: value })[name]).toEqual(meant)
  expect(readSettings({ [`\ufeff${name}`]: value })[name]).toEqual(meant)
})

test.each([
  ['CORS_ORIGINS', ['*', 'a.test', 'localhost:5173', 'https://*.a.test', 'https://a.test/app']],
  ['ALLOWED_HOSTS', ['*', '.a.test', 'a.test/lab']],
  ['RATE_LIMIT', ['30.000', '30,000', '30 000', '30k', '0']],
  ['ELECTRIC_LONG_POLL_TIMEOUT', ['20.000', '20,000', '20s', '0x50', '-1']],
  ['PORT', ['8.000', '0x50', '65536']],
  ['DATA_DIR', ['~ann/lab', '$HOME/lab', '%USERPROFILE%\\lab']],
])('a %s that could be misread is refused by name', (name, values) => {
  for (const value of values) expect(() => readSettings({ [name]: value })).toThrow(`${name} `)
})

const DATABASE = 'postgresql://ann:pw@127.0.0.1:5323/app'
const ELECTRIC = 'http://127.0.0.1:5324'
const PLAIN = `DATABASE_URL=${DATABASE}\nELECTRIC_URL=${ELECTRIC}\n`
const utf16 = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')

async function saved(content) {
  const folder = await tempFolder()
  onTestFinished(folder.remove)
  const file = join(folder.path, '.env')
  await writeFile(file, content)
  return file
}

test.each([
  ['a byte-order mark', `\ufeff${PLAIN}`],
  ['UTF-16', utf16(PLAIN)],
  ['big-endian UTF-16', utf16(PLAIN).swap16()],
  ['UTF-16 added to UTF-8', Buffer.concat([Buffer.from('A=1\n'), utf16(PLAIN)])],
  ['lines of spaces', `  \n${PLAIN.replaceAll('\n', ' \n\t\n  ')}`],
  ["pnpm's banner", `\n> write-patterns backend\n> node main.ts\n\n${PLAIN}`],
  ['quotes and comments', `export DATABASE_URL = "${DATABASE}"\rELECTRIC_URL=${ELECTRIC} # sync`],
])('a .env with %s gives both URLs', async (_, content) => {
  const { databaseUrl, electric } = readEnv(await saved(content), {})
  expect([databaseUrl, electric.url]).toEqual([DATABASE, ELECTRIC])
})

test('a missing URL is named, and no other server is tried', async () => {
  const file = await saved(`DATABASE_URL=${DATABASE}`)
  expect(() => readEnv(file, {})).toThrow(/ELECTRIC_URL is not set.*has no line/)
  expect(() => readEnv(`${file}.txt`, {})).toThrow(/DATABASE_URL is not set.*does not exist/)
  const joined = await saved(PLAIN.replace('\n', ' '))
  expect(() => readEnv(joined, {})).toThrow('a line of its own')

  vi.stubEnv('PGHOST', '').stubEnv('PGDATABASE', '')
  onTestFinished(() => void vi.unstubAllEnvs())
  expect(() => createPool('')).toThrow('set DATABASE_URL')
})

test('the environment wins over .env, and says so', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  const { databaseUrl } = readEnv(await saved(PLAIN), { DATABASE_URL: `${DATABASE}2` })
  expect(databaseUrl).toBe(`${DATABASE}2`)
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('DATABASE_URL'))
})
