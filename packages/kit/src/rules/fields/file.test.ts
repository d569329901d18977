import * as z from 'zod'

import { contentOf, describeValue, file, optional } from '..'
import { nameToSend, readUpload } from '../../uploads/readUpload'
import { sameValue } from '../values'

const PNG = new Uint8Array([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0])
const ZIP = new Uint8Array([0x50, 0x4b, 3, 4, 0])
const photo = file('Photo', {
  max: 1000,
  types: ['image/*', 'application/pdf'],
})

const read = async (content, name = 'a.png') => {
  const upload = new File([content], name, { type: 'image/png' })
  await readUpload(upload)
  return upload
}
const problem = (value, rule = photo) =>
  rule.safeParse(value).error?.issues[0].message

it.each([
  [PNG, 'a.txt', 'image/png'],
  ['%PDF-1.7', 'a', 'application/pdf'],
  ['<script>alert(1)</script>', 'a.png', 'text/plain'],
  ['<!-- Drawn by hand -->\n<svg/>', 'a', 'image/svg+xml'],
  ['\ufeff<?xml version="1.0"?><!DOCTYPE svg><svg/>', 'a', 'image/svg+xml'],
  ['Write <svg/> for a picture', 'a.svg', 'text/plain'],
  ['BMW,1', 'cars.csv', 'text/csv'],
  ['a', 'a.constructor', 'text/plain'],
  [ZIP, 'a.pdf', 'application/zip'],
  [
    ZIP,
    'a.DOCX',
    'application/vnd.openxmlformats-officedocument.wordprocessingml.document',
  ],
  [new Uint8Array([1, 2, 3]), 'a.png', 'application/octet-stream'],
])('judges case %# by its content', async (content, name, type) =>
  expect(contentOf(await read(content, name)).type).toBe(type)
)

it('takes the folder and a direction override out of a name', async () =>
  expect(contentOf(await read(PNG, 'C:\\me\\\u202e写真\n.png')).name).toBe(
    '写真.png'
  ))

it.each(['5" disk.txt', '5%22 disk.txt', '%2522 100%25.txt'])(
  'keeps the name %s through a multipart body',
  async (name) => {
    const sent = nameToSend(name).replaceAll('"', '%22')
    expect(contentOf(await read(PNG, sent)).name).toBe(name)
  }
)

it('says what is wrong', async () => {
  expect(problem(await read(PNG))).toBeUndefined()
  expect(problem(null)).toBe('Photo is required')
  expect(problem({ name: 'a.png', size: 1, type: 'image/png' })).toBe(
    'Photo must be a file'
  )
  expect(problem(new File([PNG], 'a.png'))).toBe('Photo has not been read')
  expect(problem(await read(''))).toBe('Photo is empty')
  expect(problem(await read('<html>'))).toBe(
    'Photo must be of one of these types: image/*, application/pdf'
  )
  expect(problem(await read(PNG, 'a'.repeat(256)))).toBe(
    'Photo must have a name of at most 255 characters'
  )
  expect(problem(await read(new Uint8Array(1001)))).toBe(
    'Photo must be at most 1 KB'
  )
  expect(problem(await read(new Uint8Array(1e7 + 1)), file('Any'))).toBe(
    'Any must be at most 10 MB'
  )
})

it('tells two files apart, and keeps a stored one', async () => {
  const stored = { name: 'a.png', type: 'image/png', url: 'files?x' }
  const [one, other] = [await read(PNG), await read(PNG)]
  expect([sameValue(photo, one, one), sameValue(photo, one, other)]).toEqual([
    true,
    false,
  ])
  expect(
    z
      .array(optional(photo))
      .parse([{ ...stored, __typename: 'StoredFile' }, ''])
  ).toEqual([stored, null])
  expect(describeValue(photo, stored)).toBe('a.png')
})
