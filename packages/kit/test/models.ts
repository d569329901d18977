// A Prisma client, its tables and its access rules from a schema in a test, with nothing generated.

import { execFileSync } from 'node:child_process'
import { createHash, randomUUID } from 'node:crypto'
import fs from 'node:fs'
import { tmpdir } from 'node:os'
import path from 'node:path'

import { Prisma } from '@prisma/client'
import { getPrismaClient } from '@prisma/client/runtime/client'
import * as wasm from '@prisma/prisma-schema-wasm'
import Database from 'better-sqlite3'
import { Client, Query } from 'pg'

import { containingFor } from '../src/database/client'
import { PostgresAdapter } from '../src/database/postgres'
import { SqliteAdapter } from '../src/database/sqlite'
import { KIT_MODELS } from '../src/datamodel/kitModels'
import { updateSchemaFor } from '../src/rules'
import { forPrisma, validateWithZod, withAccess } from '../src/server'

const root = path.resolve(__dirname, '../../..')
const cli = path.join(root, 'node_modules/prisma/build')

const SERVER = process.env.TEST_DATABASE_URL ?? ''
export const provider = /^postgres/.test(SERVER) ? 'postgresql' : 'sqlite'

/** Prisma's own SQL for a schema. Its CLI takes seconds, so that is kept. */
const tablesFor = (schema) => {
  const hash = createHash('sha256').update(schema).digest('hex')
  const file = path.join(root, 'node_modules/.cache/heartwood/tables', hash)
  if (!fs.existsSync(`${file}.sql`)) {
    fs.mkdirSync(path.dirname(file), { recursive: true })
    fs.writeFileSync(`${file}.prisma`, schema)
    const args = 'migrate diff --script --from-empty --to-schema-datamodel'
    const sql = execFileSync(
      process.execPath,
      [`${cli}/index.js`, ...args.split(' '), `${file}.prisma`],
      {
        cwd: root,
        stdio: 'pipe',
        env: {
          ...process.env,
          DATABASE_URL: SERVER || 'file:../../.redwood/unused.db',
        },
      }
    )
    fs.writeFileSync(`${file}.sql`, sql)
  }
  return fs.readFileSync(`${file}.sql`, 'utf8')
}

const onPostgres = async (url, sql) => {
  const client = new Client(url)
  await client.connect()
  return await client.query(sql).finally(() => client.end())
}

/** An adapter for a new database with these tables, and a way to remove it. */
const newDatabase = async (sql) => {
  const name = `test_${randomUUID().replaceAll('-', '')}`
  if (provider === 'sqlite') {
    const folder = fs.mkdtempSync(path.join(tmpdir(), 'heartwood-models-'))
    new Database(`${folder}/${name}`).exec(sql).close()
    return {
      url: `file:${folder}/${name}`,
      adapter: new SqliteAdapter(`file:${folder}/${name}`),
      async sql(query) {
        const database = new Database(`${folder}/${name}`)
        const rows = database.prepare(query).all()
        database.close()
        return rows
      },
      drop: async () => fs.rmSync(folder, { recursive: true }),
    }
  }
  const url = SERVER.replace(/\/[^/?]*(?=\?|$)/, `/${name}`)
  await onPostgres(SERVER, `CREATE DATABASE ${name}`)
  await onPostgres(url, sql)
  return {
    url,
    adapter: new PostgresAdapter(url),
    sql: async (query) =>
      (await onPostgres(url, `SET TIME ZONE 'UTC'; ${query}`))[1].rows,
    drop: () => onPostgres(SERVER, `DROP DATABASE ${name} WITH (FORCE)`),
  }
}

/** What `prisma generate` writes into a client. */
const configFor = (schema, models) => ({
  generator: { config: { engineType: 'client' }, previewFeatures: [] },
  clientVersion: Prisma.prismaVersion.client,
  activeProvider: provider,
  datasourceNames: ['db'],
  inlineDatasources: { db: { url: { fromEnvVar: null, value: null } } },
  inlineSchema: schema,
  dirname: root,
  relativePath: '.',
  relativeEnvPaths: {},
  runtimeDataModel: {
    models: Object.fromEntries(models.map((model) => [model.name, model])),
    enums: {},
    types: {},
  },
  compilerWasm: {
    getRuntime: async () => require(`${cli}/query_compiler_bg.${provider}.js`),
    getQueryCompilerWasmModule: async () =>
      new WebAssembly.Module(
        fs.readFileSync(`${cli}/query_compiler_bg.${provider}.wasm`)
      ),
  },
})

/** On SQLite, or on the PostgreSQL server of TEST_DATABASE_URL. */
export const openModels = async (text) => {
  const schema = `
    datasource db {
      provider = "${provider}"
      url = env("DATABASE_URL")
    }
    generator client {
      provider = "prisma-client-js"
      engineType = "client"
      previewFeatures = ["views"]
    }
    ${text}`
  const { models } = JSON.parse(
    wasm.get_dmmf(JSON.stringify({ prismaSchema: schema }))
  ).datamodel
  const { url, adapter, sql, drop } = await newDatabase(tablesFor(schema))
  const db = new (getPrismaClient(configFor(schema, models)))({ adapter })
  const tables = models.filter(({ name }) => !text.includes(`view ${name} `))
  const helpers = forPrisma({
    Prisma: { ...Prisma, dmmf: { datamodel: { models } } },
    containing: containingFor(
      provider === 'sqlite' ? 'file:' : 'postgresql://'
    ),
  })

  return {
    db,
    url,
    helpers,
    /** A query's rows, read without Prisma. */
    sql,
    /** What `withAccess` gives, and `serviceOf`: a model's definition, and its service with the `validate` that a scaffold writes. */
    under(rules) {
      const { recordsOf, ...rest } = withAccess({ db, rules, helpers })
      const serviceOf = (name, options) => {
        const { schema, updateSchema = updateSchemaFor(schema) } = options
        rest.defineRecords(name, { ...options, updateSchema })
        const records = recordsOf(name)
        return {
          ...records,
          create: (input) =>
            records.create({
              input,
              validate: () => validateWithZod(input, schema),
            }),
          update: (id, input, expected) =>
            records.update({
              id,
              input,
              expected,
              validate: (stored) =>
                validateWithZod(input, updateSchema, { stored, expected }),
            }),
        }
      }
      return { ...rest, recordsOf, serviceOf }
    },
    async empty() {
      const names = tables.map(({ name }) => `"${name}"`)
      const statements =
        provider === 'sqlite'
          ? [
              'PRAGMA defer_foreign_keys = ON',
              ...names.map((name) => `DELETE FROM ${name}`),
            ]
          : [`TRUNCATE ${names} CASCADE`]
      await db.$transaction(statements.map((sql) => db.$executeRawUnsafe(sql)))
    },
    close: () => db.$disconnect().then(drop),
  }
}

/** For a Jest file: `openModels`, emptied before each test. Its members are there once a test runs. */
export const withModels = (text) => {
  const models = {}
  beforeAll(async () => Object.assign(models, await openModels(text)))
  beforeEach(() => models.empty())
  afterAll(() => models.close())
  return models
}

/** `withModels`, with rows before each test, access rules and a definition for each model. */
export const withApp = (text, { rows, rules: usualRules, definitions }) => {
  const models = withModels(text)
  const seed = async () => {
    for (const [name, data] of Object.entries(rows))
      await models.db[name].createMany({ data })
  }
  beforeEach(seed)
  return {
    models,
    db: () => models.db,
    reset: () => models.empty().then(seed),
    /** Logs `id` in, and gives the app with a service for each model. `more` is laid over each model's definition, and null takes that away. */
    open(id, more = {}, rules = {}) {
      mockCurrentUser({ id })
      const app = models.under({ ...usualRules, ...rules })
      const services = Object.entries(definitions)
        .filter(([name]) => more[name] !== null)
        .map(([name, options]) => [
          name,
          app.serviceOf(name, { ...options, ...more[name] }),
        ])
      return { ...app, ...Object.fromEntries(services) }
    },
  }
}

export const RECEIPTS = KIT_MODELS.Imports

/** What a call is refused with: its messages by field, or else its code. */
export const refusalOf = (call) =>
  call.then(
    () => 'not refused',
    (error) => {
      if (!error.extensions) throw error
      return error.extensions.properties?.messages ?? error.extensions.code
    }
  )

/** The number of statements that `work` sends to the database. */
export const queriesOf = async (work) => {
  const spies = [
    jest.spyOn(Database.prototype, 'prepare'),
    jest.spyOn(Client.prototype, 'query'),
  ]
  await work()
  const { length } = spies.flatMap((spy) => spy.mock.calls)
  for (const spy of spies) spy.mockRestore()
  return length
}

/** The number of rows that the database gives `work`. */
export const rowsReadBy = async (work) => {
  const statement = Object.getPrototypeOf(
    new Database(':memory:').prepare('SELECT 1')
  )
  const onSqlite = jest.spyOn(statement, 'all')
  const onPostgres = jest.spyOn(Query.prototype, 'handleDataRow')
  await work()
  const count =
    onSqlite.mock.results.flatMap(({ value }) => value).length +
    onPostgres.mock.calls.length
  for (const spy of [onSqlite, onPostgres]) spy.mockRestore()
  return count
}
