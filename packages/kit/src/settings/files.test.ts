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

it('reads a line that starts with export, unless the real environment has the setting', () => {
  const folder = mkdtempSync(path.join(tmpdir(), 'env-'))
  writeFileSync(
    path.join(folder, '.env'),
    'export HW_A=mine\nexport HW_B="mine"\nexport HW_C=mine'
  )
  writeFileSync(path.join(folder, '.env.defaults'), 'HW_B=usual\nHW_C=usual')
  // As Redwood's CLI has left them.
  Object.assign(process.env, { HW_B: 'usual', HW_C: 'real' })
  checkEnvFiles(folder)
  rmSync(folder, { recursive: true })

  expect(process.env).toMatchObject({
    HW_A: 'mine',
    HW_B: 'mine',
    HW_C: 'real',
  })
})
