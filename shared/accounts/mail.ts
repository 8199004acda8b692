import { logFault } from '@write-patterns/writer'
import { APIError } from 'better-auth/api'
import { createTransport } from 'nodemailer'
import pLimit from 'p-limit'
import * as z from 'zod'

export interface MailOptions {
  /** Without it, links are printed. */
  smtpUrl?: string | undefined
  from?: string | undefined
}

export interface Mail {
  to: string
  subject: string
  link: string
  warning?: string | undefined
}

/** Each method throws a 503 for Better Auth to pass on. */
export interface Mailer {
  send(mail: Mail): Promise<void>
  /** Connects and logs in to the mail server, and sends nothing. */
  assertUp(): Promise<void>
}

const TIMEOUT_MS: number = 10_000

const PRINTER: Mailer = {
  send: async ({ to, subject, link, warning }) =>
    console.log(`Mail to ${to}. ${subject}: ${link}${warning ? `\n${warning}` : ''}`),
  assertUp: async () => {},
}

/** The server is there, and has refused this one mail. */
const refusalSchema = z.object({ code: z.enum(['EENVELOPE', 'EMESSAGE']) })

export function createMailer({ smtpUrl, from = 'write-patterns@localhost' }: MailOptions): Mailer {
  if (!smtpUrl) return PRINTER

  // Mail servers take only a few connections from one client, so all mails share one.
  const transport = createTransport({
    url: smtpUrl,
    pool: true,
    maxConnections: 1,
    maxRequeues: 1,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  })
  const oneAtATime = pLimit(1)
  let outages = 0
  let checking: Promise<void> | undefined

  function inTurn(work: () => Promise<unknown>): Promise<void> {
    const outagesBefore = outages
    return oneAtATime(async () => {
      // Otherwise each mail in the line would wait out a timeout of its own.
      if (outages > outagesBefore) throw notSent()
      await work().catch((error: Error) => {
        if (!refusalSchema.safeParse(error).success) outages++
        logFault(`Cannot send mail through SMTP_URL: ${error.message}`)
        throw notSent()
      })
    })
  }

  return {
    send({ to, subject, link, warning }): Promise<void> {
      const parts = [warning, `${subject}:`, link, 'If you did not ask for this, ignore it.\n']
      const text = parts.filter(Boolean).join('\n\n')
      return inTurn(() => transport.sendMail({ from, to, subject, text }))
    },
    assertUp(): Promise<void> {
      checking ??= inTurn(() => transport.verify()).finally(() => {
        checking = undefined
      })
      return checking
    },
  }
}

function notSent(): APIError {
  const message = 'The mail could not be sent. Try again later.'
  return new APIError('SERVICE_UNAVAILABLE', { code: 'mail_failed', message })
}
