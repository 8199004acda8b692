import { logFault } from '@write-patterns/writer'
import { APIError } from 'better-auth/api'
import { createTransport } from 'nodemailer'

export interface MailOptions {
  /** Without it, links are printed. */
  smtpUrl?: string | undefined
  from?: string | undefined
}

export type Mailer = (mail: { to: string; subject: string; link: string }) => Promise<void>

const TIMEOUT_MS: number = 10_000

export function createMailer({ smtpUrl, from = 'write-patterns@localhost' }: MailOptions): Mailer {
  if (!smtpUrl)
    return async ({ to, subject, link }) => console.log(`Mail to ${to}. ${subject}: ${link}`)

  const transport = createTransport({
    url: smtpUrl,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  })
  return async ({ to, subject, link }) => {
    const text = `${subject}:\n\n${link}\n\nIf you did not ask for this, ignore it.\n`
    await transport.sendMail({ from, to, subject, text }).catch((error: Error) => {
      logFault(`Cannot send mail through SMTP_URL: ${error.message}`)
      const message = 'The mail could not be sent. Try again later.'
      throw new APIError('SERVICE_UNAVAILABLE', { code: 'mail_failed', message })
    })
  }
}
