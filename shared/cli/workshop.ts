import { X509Certificate } from 'node:crypto'
import { mkdir, readFile, writeFile } from 'node:fs/promises'
import { isIP } from 'node:net'
import { networkInterfaces } from 'node:os'
import { join } from 'node:path'
import { createSecureContext } from 'node:tls'
import { generate } from 'selfsigned'
import { renderUnicodeCompact } from 'uqr'
import type { Tls } from './app-server.ts'
import { Failure } from './failure.ts'
import { serve } from './serve.ts'
import { readSettings } from './settings.ts'

/** Hosts the lab for a room of people, over HTTPS: browsers withhold what it needs on plain HTTP. */
export async function hostWorkshop(files: Partial<Tls>, name?: string): Promise<void> {
  const settings = readSettings({ ...process.env, HOST: process.env.HOST || '0.0.0.0' })
  const given = files.cert || files.key ? await readTls(files) : undefined
  const addresses = /^(0\.0\.0\.0|::)$/.test(settings.HOST) ? networkAddresses() : [settings.HOST]
  const [host = '127.0.0.1', ...others] = name ? [name] : addresses
  const linkTo = (address: string): string =>
    `https://${isIP(address) === 6 ? `[${address}]` : address}:${settings.PORT}/`

  console.log(`Opening port ${settings.PORT} on ${settings.HOST} to the network.`)
  console.log(
    "Rooms are not private, except an account's own: anyone who can reach this port can read and change the rest.",
  )
  const greeting = [
    `  Join      ${linkTo(host)}`,
    ...others.map((address) => `       or   ${linkTo(address)}`),
    '',
    renderUnicodeCompact(linkTo(host), { border: 2 }),
    given ? '' : '\n  The certificate is self-signed, so each browser will warn once.\n',
  ]
  const tls = async (): Promise<Tls> =>
    given ?? selfSigned(settings.DATA_DIR, ['localhost', host, ...others])
  await serve(settings, { tls, joinUrls: [host, ...others].map(linkTo) }, greeting.join('\n'))
}

function networkAddresses(): string[] {
  const all = Object.values(networkInterfaces()).flatMap((addresses) => addresses ?? [])
  return all
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .map(({ address }) => address)
}

async function readTls({ cert, key }: Partial<Tls>): Promise<Tls> {
  if (!cert || !key) throw new Failure('A certificate needs its key: give both --cert and --key.')
  try {
    const tls = { cert: await readFile(cert, 'utf8'), key: await readFile(key, 'utf8') }
    createSecureContext(tls)
    return tls
  } catch (error) {
    throw new Failure(
      `Cannot use that certificate (${(error as Error).message}): give a matching pair of PEM files.`,
    )
  }
}

/** Kept between runs, so that people who have accepted it are not asked again. */
async function selfSigned(dataDir: string, names: string[]): Promise<Tls> {
  const paths = { cert: join(dataDir, 'workshop-cert.pem'), key: join(dataDir, 'workshop-key.pem') }
  const kept = await readTls(paths).catch(() => undefined)
  if (kept && covers(new X509Certificate(kept.cert), names)) return kept

  const altNames = names.map((name) =>
    isIP(name) ? { type: 7 as const, ip: name } : { type: 2 as const, value: name },
  )
  const made = await generate([{ name: 'commonName', value: 'write-patterns workshop' }], {
    algorithm: 'sha256',
    keySize: 2048,
    extensions: [
      { name: 'subjectAltName', altNames },
      { name: 'extKeyUsage', serverAuth: true },
    ],
  })
  await mkdir(dataDir, { recursive: true })
  await writeFile(paths.cert, made.cert)
  await writeFile(paths.key, made.private, { mode: 0o600 })
  return { cert: made.cert, key: made.private }
}

function covers(certificate: X509Certificate, names: string[]): boolean {
  const lastsTheDay = Date.parse(certificate.validTo) > Date.now() + 86_400_000
  return (
    lastsTheDay &&
    names.every((name) => (isIP(name) ? certificate.checkIP(name) : certificate.checkHost(name)))
  )
}
