import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'

import { getDMMF } from '@prisma/internals'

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
  place Unsupported("point")?
  old   Int?    @ignore
  parts Part[]  @relation(name: "x y")

  @@id(name: "both", fields: [a, b])
  @@unique([b(sort: Desc), enum], map: "k")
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
  'name type kind isId isList isRequired isUnique hasDefaultValue relationName relationFromFields relationToFields relationOnDelete'

const factsOf = ({ models }) =>
  models.map(({ name, primaryKey, uniqueFields, fields }) => ({
    ...{ name, primaryKey, uniqueFields },
    fields: fields.map((field) => FACTS.split(' ').map((key) => field[key])),
  }))

for (const [name, schema] of Object.entries({
  'the app’s schema': fs.readFileSync(fromRoot('api/db/schema.prisma'), 'utf8'),
  'odd spellings': ODD,
  'Windows’ line ends': ODD.replaceAll('\n', '\r\n'),
})) {
  test(`reads ${name} as Prisma does`, async () => {
    const { datamodel } = await getDMMF({ datamodel: schema })
    assert.deepEqual(factsOf(datamodelIn(schema)), factsOf(datamodel))
  })
}
