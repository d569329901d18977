// Shapes of code that a service may have, converted in process.

import assert from 'node:assert/strict'
import fs from 'node:fs'
import { test } from 'node:test'

import { openApp } from '../../packages/kit/src/cli/app'
import { findResolver } from '../../packages/kit/src/cli/drift/traceInput'
import { converting } from '../../packages/kit/src/cli/scaffold/runs'
import { root } from '../../scripts/lib/project'
import { filesIn, scratchFolder } from '../support/scratch'

const SERVICE = 'api/src/services/recipes/recipes.js'
const SCHEMAS = 'api/src/lib/common/models/recipe.js'
const FORM = 'web/src/components/RecipeForm.jsx'
const CREATE = 'createRecipe(input: CreateRecipeInput!): Recipe!'

const apps = scratchFolder('convert')
fs.symlinkSync(`${root}/node_modules`, `${apps}/node_modules`)

const convert = async (
  service,
  { mutations = CREATE, files = {}, withForm } = {}
) => {
  const folder = fs.mkdtempSync(`${apps}/app-`)
  const all = {
    'api/package.json': '{}',
    'api/jsconfig.json':
      '{ "compilerOptions": { "target": "esnext", "module": "commonjs", "types": [], "paths": { "src/*": ["./src/*"] } } }',
    'api/db/schema.prisma':
      'datasource db {\nprovider = "sqlite"\nurl = "file:x"\n}\nmodel Recipe {\nid Int @id\nname String\n}',
    'api/src/lib/common/zod.js':
      'export const humanMessages = () => undefined\n',
    'api/src/graphql/recipes.sdl.js': `gql\`input CreateRecipeInput { name: String! } input RecipeInput { name: String } type Mutation { ${mutations} }\``,
    [SERVICE]: `const db = {}, validate = () => {}, requireAuth = () => {}\n${service}`,
    ...files,
  }
  for (const [file, text] of Object.entries(all))
    filesIn(folder).write(file, text)
  const { changes, said } = await converting(openApp(folder), {
    name: 'Recipe',
    given: {},
    withForm,
  })
  const flat = (file) =>
    String(changes.get(file)).replace(/\s+/g, ' ').replaceAll('"', "'")
  return { said: said.join('\n'), changes, flat }
}

const PLAIN =
  'export const createRecipe = ({ input }) => db.recipe.create({ data: input })'

test('of one resolver in two files, the served one is converted and the clash is named', async () => {
  const later = 'api/src/services/zebras/zebras.js'
  const { changes, said } = await convert(PLAIN, {
    files: { [later]: `const db = {}\n${PLAIN}` },
  })

  assert.deepEqual([changes.has(SERVICE), changes.has(later)], [false, true])
  assert.match(
    said,
    /also in .*recipes.js, which stays as it is: only that of .*zebras.js is served/
  )
})

test('a list is checked as a list, which the drift check follows', async () => {
  const { flat, changes } = await convert(
    'export const addRecipes = ({ rows }) => db.recipe.createMany({ data: rows })',
    {
      mutations: 'addRecipes(rows: [RecipeInput!]!): Int!',
    }
  )

  assert.match(
    flat(SERVICE),
    /rows = validateWithZod\(rawRows, recipeInputSchema.array\(\)\)/
  )
  assert.deepEqual(
    findResolver(
      [{ file: SERVICE, text: changes.get(SERVICE) }],
      'addRecipes'
    )('rows'),
    {
      schemas: ['recipeInputSchema'],
      rawUses: [],
    }
  )
})

test('names that are taken are left to their owners', async () => {
  const { flat } = await convert(
    `const recipeSchema = 1, validateWithZod = 2
    export const createRecipe = ({ input }) => { const rawInput = recipeSchema; return [input, rawInput] }
    export const addRecipe = ({ input }) => input`,
    { mutations: `${CREATE} addRecipe(input: RecipeInput!): Recipe!` }
  )

  assert.match(
    flat(SERVICE),
    /input = sharedValidateWithZod\(rawInput2, sharedRecipeSchema\)/
  )
  assert.match(
    flat(SCHEMAS),
    /const recipeSchema = .* const recipeInputSchema = /
  )
})

for (const [body, keyword] of [
  ["name ||= 'Untitled'", 'let'],
  [";[name] = ['a']", 'let'],
  ["for (name of ['a']) db.log(name)", 'let'],
  ["{ let name; name = 'Another' }", 'const'],
]) {
  test(`a name in \`${body}\` is declared with ${keyword}`, async () =>
    assert.match(
      (
        await convert(
          `export const createRecipe = ({ input: { name } }) => { ${body}; return name }`
        )
      ).flat(SERVICE),
      new RegExp(`${keyword} \\{ name \\} = validateWithZod`)
    ))
}

test('the checks that a resolver starts with still refuse first, in their own words', async () => {
  const { flat } = await convert(`export const createRecipe = ({ input }) => {
    requireAuth({ roles: 'cook' })
    validate(input.name, { length: { max: 9, message: 'Too long' } })
    return db.recipe.create({ data: input })
  }`)

  assert.match(
    flat(SERVICE),
    /requireAuth\(.*validate\(rawInput.name.*const input = validateWithZod/
  )
  assert.match(flat(SCHEMAS), /<= 9, 'Too long'/)
})

test('an edit that would break a file is not made', () =>
  assert.rejects(
    convert(
      'export const createRecipe = ({ input }) => { var input = input || {}; return input }'
    ),
    /Nothing was changed[^]*recipes.js: Cannot redeclare/
  ))

const formWith = (validation) => ({
  [FORM]: `const Form = 1, TextField = 2, other = 3
  export default () => <Form><TextField name="name" validation={${validation}} /></Form>`,
})
const STOCK = formWith(
  "{ required: 'Name it', maxLength: 9, pattern: { value: /^[A-Z]/g, message: 'A capital' } }"
)

test('a form’s checks are shown, and moved only when asked', async () => {
  const shown = await convert(PLAIN, { files: STOCK })
  assert.match(shown.said, /--with-form[^]*Name it[^]*at most 9[^]*A capital/)
  assert.ok(
    !shown.changes.has(FORM) && !shown.flat(SCHEMAS).includes('A capital')
  )

  const { flat, changes } = await convert(PLAIN, {
    files: STOCK,
    withForm: true,
  })
  assert.match(
    flat(FORM),
    /zodResolver\(recipeSchema, \{ error: humanMessages \}\)/
  )
  const rule = /z\s*\.looseObject\([^]*?^\}\)/m.exec(changes.get(SCHEMAS))[0]
  const schema = new Function('z', `return ${rule}`)(require('zod'))
  assert.deepEqual(
    [null, '', 'stew', 'A long, long name', 'Stew', 'Stew'].map(
      (name) => schema.safeParse({ name }).error?.issues[0].message
    ),
    [
      'Name it',
      'Name it',
      'A capital',
      'Name must be at most 9 characters',
      undefined,
      undefined,
    ]
  )
})

for (const validation of [
  '{ validate: (text) => text !== "x" }',
  '{ maxLength: other }',
  'other',
]) {
  test(`a form with ${validation} keeps its own checks, and that one is named`, async () => {
    const { said, changes } = await convert(PLAIN, {
      files: formWith(validation),
      withForm: true,
    })

    assert.match(
      said,
      /keeps its own checks[^]*" of name has to be written into the schema by hand/
    )
    assert.ok(!changes.has(FORM))
  })
}
