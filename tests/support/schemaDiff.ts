// `prisma migrate diff` in process. The CLI runs the same engine, and takes seconds to start.

import { readFileSync } from 'node:fs'
import path from 'node:path'

import { PrismaBetterSQLite3 } from '@prisma/adapter-better-sqlite3'
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils'
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg'

import { root } from '../../scripts/lib/project'

// The CLI's own copy, so that bindings of another version fail to link.
const binary = path.join(
  root,
  'node_modules/prisma/build/schema_engine_bg.wasm'
)
const { exports: wasm } = new WebAssembly.Instance(
  new WebAssembly.Module(readFileSync(binary)),
  { './schema_engine_bg.js': bindings }
)
bindings.__wbg_set_wasm(wasm)
wasm.__wbindgen_start()

const target = (content) =>
  content === undefined
    ? { tag: 'empty' }
    : { tag: 'schemaDatamodel', files: [{ path: 'schema.prisma', content }] }

/** Prisma's own SQL from the text of one schema, or from nothing, to another. */
export const schemaDiff = async (from, to) => {
  const engine = await bindings.SchemaEngine.new(
    {},
    () => undefined,
    bindMigrationAwareSqlAdapterFactory(
      new PrismaBetterSQLite3({ url: ':memory:' })
    )
  )
  const { stdout } = await engine.diff({
    from: target(from),
    to: target(to),
    script: true,
    filters: { externalTables: [], externalEnums: [] },
  })
  return stdout
}

export const schemaFor = (provider, models) =>
  `datasource db {\n provider = "${provider}"\n url = env("DATABASE_URL")\n}\n${models}`
