import * as z from 'zod'

import { RECEIPTS, withModels } from '../../../../test/models'
import { readFile } from '../../../../test/sheet'
import { file, group, integer, list, optional, text } from '../../../rules'
import { exportCsv } from '../../../sheet/write'

const models = withModels(`
  model Card {
    id    Int    @id @default(autoincrement())
    scans Scan[]
  }
  model Scan {
    id     Int    @id @default(autoincrement())
    title  String
    cardId Int
    card   Card   @relation(fields: [cardId], references: [id], onDelete: Cascade)
    image  Bytes
  }
  ${RECEIPTS}`)

const own = { id: optional(integer('Key')), title: text('Title', { max: 9 }) }
const cardOf = (shape) =>
  z.object({ scans: list('Scans', group('Scan', shape), { max: 9 }) })
const schema = cardOf({ ...own, image: file('Image') })

it('exports inline rows without their files, and an import keeps those', async () => {
  const cards = models
    .under({ card: { all: 'anyone' }, scan: { all: { parent: 'card' } } })
    .serviceOf('card', { schema, inline: { scans: {} } })
  const { id } = await cards.create({
    scans: [{ title: 'Old', image: new File(['Bytes'], 'a.txt') }],
  })
  const csv = exportCsv(schema, await cards.exportRows())
  expect(csv).not.toMatch(/url|image/)

  const send = async (text, dryRun) => {
    const [row] = await readFile(cardOf(own), text)
    return cards.importRows({ rows: [{ ...row, id }], match: 'id', dryRun })
  }
  expect((await send(csv, true)).preview).toMatchObject({ unchanged: 1 })
  const edited = csv.replace('Old', 'New')
  expect(JSON.stringify((await send(edited, true)).preview.rows)).not.toMatch(
    /url|image/
  )
  await send(edited)
  const [{ title, image }] = await models.db.scan.findMany()
  expect([title, Buffer.from(image).toString()]).toEqual(['New', 'Bytes'])
})
