import { setTimeout as sleep } from 'node:timers/promises'

import { LEASE_MS } from 'heartwood-kit/mail'
import { startSmtp } from 'test/smtp'

import { db } from '../db'
import { env } from '../env'
import { logger } from '../logger'

import { mail } from './outbox'

const { deliverer, eraseSecrets, sendNext } = mail

let smtp
let serial = 0

beforeEach(async () => {
  smtp = await startSmtp()
  env.SMTP_URL = smtp.url
})
afterEach(async () => {
  await smtp.stop()
  await db.outboxMessage.deleteMany()
})

const add = (more = {}) =>
  db.outboxMessage.create({
    data: {
      eventId: `e${serial++}`,
      channel: 'email',
      recipient: 'ada@example.com',
      subject: 'Hi',
      body: 'Text',
      dueAt: new Date(0),
      ...more,
    },
  })
const sendAll = async () => {
  while (await sendNext(deliverer()));
}
const row = ({ id }) => db.outboxMessage.findUnique({ where: { id } })
const waitOf = async (message) =>
  Math.ceil(((await row(message)).dueAt - Date.now()) / 1000)
const makeDue = ({ id }) =>
  db.outboxMessage.update({ where: { id }, data: { dueAt: new Date(0) } })

it('sends each message once, however many senders there are', async () => {
  for (let n = 0; n < 5; n++) await add({ recipient: `u${n}@example.com` })
  await Promise.all([sendAll(), sendAll(), sendAll()])
  expect(smtp.received.map(({ to }) => to[1]).sort()).toEqual([...'01234'])
  expect(await db.outboxMessage.count({ where: { sentAt: null } })).toBe(0)
})

it('leaves old rows, other channels and what another sender has sent', async () => {
  for (const more of [
    { dueAt: null },
    { channel: 'sms' },
    { sentAt: new Date() },
  ])
    await add(more)
  await sendAll()
  expect(smtp.received).toEqual([])
})

it('waits longer each time that the server is down', async () => {
  const message = await add()
  await smtp.stop()
  const waits = []
  for (let n = 0; n < 3; n++) {
    await makeDue(message)
    await sendAll()
    waits.push(await waitOf(message))
  }
  expect(waits[2]).toBeGreaterThan(waits[1])
  expect(waits[1]).toBeGreaterThan(waits[0])

  smtp = await startSmtp(Number(new URL(smtp.url).port))
  await makeDue(message)
  await sendAll()
  expect(await row(message)).toMatchObject({
    sentAt: expect.any(Date),
    attempts: 4,
    failure: null,
  })
})

it('gives up on a recipient that is refused for good, but not on one that is put off', async () => {
  const [refused, putOff] = [
    await add({ recipient: '550@example.com' }),
    await add({ recipient: '450@example.com' }),
  ]
  await sendAll()
  expect(await row(refused)).toMatchObject({
    sentAt: null,
    dueAt: null,
    failure: expect.stringContaining('550'),
  })
  expect(await row(putOff)).toMatchObject({
    sentAt: null,
    dueAt: expect.any(Date),
  })
})

it.each([
  '550-5.1.8',
  '553-5.7.1',
  '554-5.7.1',
  '530',
  '550-Sender.rejected',
  '550-5.1.1.sender.unknown',
  '550-Daily.quota',
  '554-5.2.0',
  '552',
  '552-5.2.2',
])(
  'keeps a message whose sender is refused with %s at its recipient',
  async (status) => {
    const logged = jest.spyOn(logger, 'error')
    const message = await add({
      recipient: `${status}@example.com`,
      expiresAt: new Date(Date.now() + 60_000),
    })
    await sendAll()
    expect(await row(message)).toMatchObject({
      body: 'Text',
      dueAt: expect.any(Date),
    })
    expect(logged.mock.lastCall[1]).toContain('MAIL_FROM')
    logged.mockRestore()
  }
)

it('takes a message again whose sender never came back', async () => {
  const message = await add()
  await new Promise((taken) => sendNext(() => new Promise(taken)))
  await sendAll()
  expect(smtp.received).toEqual([])
  expect(await waitOf(message)).toBeGreaterThan(LEASE_MS / 1000 - 60)

  await makeDue(message)
  await sendAll()
  expect(smtp.received).toHaveLength(1)
})

it('keeps a subject and a recipient from adding headers or addresses', async () => {
  await add({ subject: 'Hi\r\nBcc: eve@example.com' })
  await add({ recipient: 'ada@example.com, eve@example.com' })
  await sendAll()
  expect(smtp.received[0].text).not.toMatch(/^Bcc/m)
  expect(smtp.received.flatMap(({ to }) => to.split(/,(?! )/))).not.toContain(
    'eve@example.com'
  )
})

it('erases a secret once it is sent or has expired', async () => {
  const [future, past] = [new Date(Date.now() + 60_000), new Date(0)]
  for (const more of [
    { expiresAt: future },
    { expiresAt: past },
    { expiresAt: future, sentAt: past },
  ])
    await add(more)
  await sendAll()
  await eraseSecrets()
  expect(smtp.received).toHaveLength(1)
  expect(await db.outboxMessage.count({ where: { body: '' } })).toBe(3)
  expect(await db.outboxMessage.count({ where: { failure: 'expired' } })).toBe(
    1
  )
})

it('never sends a message whose link has been erased', async () => {
  const message = await add({
    recipient: '550@example.com',
    expiresAt: new Date(Date.now() + 60_000),
  })
  await sendAll()
  await db.outboxMessage.updateMany({
    data: { recipient: 'ada@example.com', dueAt: new Date(0) },
  })
  await sendAll()
  expect(smtp.received).toEqual([])
  expect(await row(message)).toMatchObject({
    sentAt: null,
    dueAt: null,
    failure: 'empty',
  })
})

it('prints in place of sending where there is no server, and marks nothing as sent', async () => {
  env.SMTP_URL = undefined
  const print = jest.spyOn(console, 'log').mockImplementation()
  const message = await add({ body: 'Text\u001b[2J' })
  await sendAll()
  expect(print.mock.calls).toEqual([[expect.stringContaining('  | Text[2J')]])
  print.mockRestore()
  expect(await row(message)).toMatchObject({ sentAt: null, dueAt: null })
})

it('sends past messages that hang, and at its end leaves those to the next instance', async () => {
  const hanging = []
  for (let n = 0; n < 3; n++)
    hanging.push(await add({ recipient: 'hang@example.com' }))
  const message = await add({ dueAt: new Date() })
  const stop = mail.startSender()
  while (!(await row(message)).sentAt) await sleep(20)
  await stop()
  for (const each of hanging) expect(await waitOf(each)).toBeLessThan(3)
  // They end with the mail server, before the next test.
  await smtp.stop()
  while (!(await Promise.all(hanging.map(row))).every(({ failure }) => failure))
    await sleep(20)
})

it('prunes what is over 90 days old, unless it is still to be tried', async () => {
  const createdAt = new Date(Date.now() - 91 * 86_400_000)
  await add({ createdAt, dueAt: null })
  const kept = [await add({ createdAt }), await add({ dueAt: null })]
  await mail.prune()
  expect(await db.outboxMessage.findMany({ orderBy: { id: 'asc' } })).toEqual(
    kept
  )
})
