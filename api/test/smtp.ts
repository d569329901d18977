import { once } from 'node:events'

import { SMTPServer } from 'smtp-server'

/** A mail server on loopback. It refuses a recipient whose address starts with a status, such as `550@` or `553-5.7.1@`, and never answers for `hang@`. */
export const startSmtp = async (port = 0) => {
  const received = []
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onRcptTo({ address }, _session, done) {
      if (address.startsWith('hang@')) return
      const [, code, text = 'No'] = /^(\d{3})(?:-(.+))?@/.exec(address) ?? []
      const responseCode = Number(code)
      done(
        responseCode
          ? Object.assign(new Error(text), { responseCode })
          : undefined
      )
    },
    async onData(stream, { envelope }, done) {
      const raw = Buffer.concat(await stream.toArray()).toString()
      received.push({
        to: envelope.rcptTo.map(({ address }) => address).join(),
        text: raw.replaceAll('=\r\n', ''),
      })
      done()
    },
  })
  await once(server.listen(port, '127.0.0.1'), 'listening')
  return {
    received,
    url: `smtp://127.0.0.1:${server.server.address().port}`,
    stop: () => new Promise((resolve) => server.close(resolve)),
  }
}
