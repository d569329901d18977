// npm runs this before and after `npm pack`.

import { copyFileSync, rmSync } from 'node:fs'

import { PACKED } from './bootstrap/checkout.mjs'

for (const [file, packed] of Object.entries(PACKED)) {
  if (process.argv[2] === 'before') copyFileSync(file, packed)
  else rmSync(packed, { force: true })
}
