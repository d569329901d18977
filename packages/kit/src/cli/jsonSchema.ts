import { jsonSchemaOf } from '../rules'
import { command } from '../shell/command'

import { findApp } from './app'
import { findSchema } from './schemas'

command({
  help: `
Usage: yarn heartwood json-schema <schema>

Prints a schema of common/zod.ts as JSON Schema, draft 2020-12. A rule that this
cannot express is named in a $comment, and on standard error.`,
  args: ['schema'],

  run([name]) {
    const schema = jsonSchemaOf(findSchema(findApp(), name), (path, rule) =>
      console.error(`Not expressed${path && `, on ${path}`}: ${rule}`)
    )
    console.log(JSON.stringify(schema, null, 2))
  },
})
