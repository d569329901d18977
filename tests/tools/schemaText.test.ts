import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'

import { getDMMF } from '@prisma/internals'
import pick from 'lodash/pick'

import { datamodelIn } from '../../packages/kit/src/datamodel/schemaText'
import { fromRoot } from '../../scripts/lib/project'

const ODD = `
datasource db { \t
  provider = "postgresql" // model Gone { id Int @id }
  url      = "postgresql://x/*"
}

/* model Gone {
  id Int @id
} */
enum Kind {
  model @map("}")
}

/// It has "quotes.
model Größe {
  a     Int
  b     String  @default("a\\"b} // @id") @db.VarChar(30)
  model Kind[]
  enum  Float?  @default(-1.5)
  big   BigInt  @default(9007199254740993) @map("B")
  cost  Decimal @default(1.50) @db.Decimal(6, 2)
  kinds Kind[]  @default([model])
  on    Boolean @default(true)
  place Unsupported("point")?
  old   Int?    @ignore
  parts Part[]  @relation(name: "x y")

  @@id(name: "both", fields: [a, b])
  @@unique([b(sort: Desc), enum], map: "k")
  @@index([on, cost(sort: Desc)])
  @@map("sizes")
}

model Part {
  id    Int     @id
  a     Int?    @unique
  b     String?
  whole Größe?  @relation("x y", fields: [a, b], references: [a, b], onDelete: Cascade)
  odds  Odd[]
}

model Odd {
  id    Int    @id
  parts Part[]
}

model Unseen {
  id Int @id
  @@ignore
}`

const FACTS =
  'name type kind dbName nativeType isId isList isRequired isUnique isUpdatedAt hasDefaultValue relationName relationFromFields relationToFields relationOnDelete'

const factsOf = ({ models, enums, indexes }) => ({
  enums: enums.map(({ name, values }) => ({ name, values })),
  models: models.map((model) => ({
    ...pick(model, ['name', 'dbName', 'primaryKey', 'uniqueFields']),
    documentation: model.documentation,
    indexes:
      model.indexes ??
      indexes
        .filter(
          (index) => index.model === model.name && index.type === 'normal'
        )
        .map(({ fields }) => fields.map(({ name }) => name)),
    fields: model.fields.map((field) => [
      ...FACTS.split(' ').map((key) => field[key] || null),
      field.default?.name ?? field.default,
    ]),
  })),
})

const read = (file) => fs.readFileSync(fromRoot(file), 'utf8')
const SQLITE = 'datasource db {\nprovider = "sqlite"\nurl = "file:x"\n}\n'

for (const [name, schema] of Object.entries({
  'the app’s schema': read('api/db/schema.prisma'),
  'awkward models': SQLITE + read('tests/generator/awkward.prisma'),
  'odd spellings': ODD,
  'Windows’ line ends': ODD.replaceAll('\n', '\r\n'),
})) {
  test(`reads ${name} as Prisma does`, async () => {
    const { datamodel } = await getDMMF({ datamodel: schema })
    assert.deepEqual(factsOf(datamodelIn(schema)), factsOf(datamodel))
  })
}
