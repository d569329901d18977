import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'

import { checkEnvFiles } from './files'

const check = (content) => () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'env-'))
  writeFileSync(path.join(folder, '.env'), content)
  try {
    checkEnvFiles(folder)
  } finally {
    rmSync(folder, { recursive: true })
  }
}
const text = '\ufeffDATABASE_URL=file:./mine.db\r\n'

it('refuses a UTF-16 .env by name, in either byte order', () => {
  const littleEndian = Buffer.from(text, 'utf16le')
  expect(check(littleEndian)).toThrow('.env is saved as UTF-16')
  expect(check(littleEndian.swap16())).toThrow('.env is saved as UTF-16')
})

it('takes UTF-8 with a byte-order mark', () => {
  expect(check(text)).not.toThrow()
})
