#!/usr/bin/env node
const { execFileSync } = require('node:child_process')
const { existsSync } = require('node:fs')
const path = require('node:path')

// In a checkout, the command follows the source. A tarball has no build script.
const build = path.join(__dirname, '../build.mjs')
if (existsSync(build)) {
  execFileSync(process.execPath, [build, '--no-types'], { stdio: 'inherit' })
}

require('../dist/cjs/cli/index.js')
