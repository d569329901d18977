// Whose fault it is that a mail server has refused a message.

/** What nodemailer tells of a failure. */
export interface SmtpFailure {
  code?: string
  command?: string
  responseCode?: number
  response?: string
}

/** The status codes of RFC 3463 for a recipient's address or disabled mailbox, and for a message's size or content. */
const ABOUT_THE_MESSAGE = /^5\.(1\.([1-46]|10)|2\.[13]|3\.4|6\.\d+)$/

/** Servers give these under any code. */
const MAY_PASS =
  /sender|\bfrom\b|relay|auth|verif|quota|rate|exceeded|too many/i

/**
 * `message` is final. A `setting` can be put right, and a `server` may recover. Many
 * servers refuse a sender or a missing login only at RCPT TO, so the command does not say which.
 */
export const faultOf = ({
  code,
  command = '',
  responseCode = 0,
  response = '',
}: SmtpFailure): 'message' | 'setting' | 'server' => {
  if (responseCode < 500) return code === 'EAUTH' ? 'setting' : 'server'
  if (!['RCPT TO', 'DATA'].includes(command)) return 'setting'

  const status = /^\d{3}[ -](5\.\d+\.\d+)/.exec(response)?.[1]
  // Any doubt is a reason to keep the message. At RCPT TO, RFC 5321 has 552 taken as a delay.
  const isAboutIt = status
    ? ABOUT_THE_MESSAGE.test(status)
    : (command === 'DATA' ? [552] : [550, 551]).includes(responseCode)
  const isDelay = command === 'RCPT TO' && responseCode === 552
  const isFinal = isAboutIt && !isDelay && !MAY_PASS.test(response)
  return isFinal ? 'message' : 'setting'
}
