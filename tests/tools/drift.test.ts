import assert from 'node:assert/strict'
import { test } from 'node:test'

import { getDMMF } from '@prisma/internals'
import * as z from 'zod'

import { findDrift } from '../../packages/kit/src/cli/drift/findDrift'
import * as kit from '../../packages/kit/src/rules'

const PRISMA = `
  datasource db {
    provider = "sqlite"
    url      = "file:x"
  }
  enum Tone {
    WARM
    COLD
  }
  model Post {
    id    Int    @id @default(autoincrement())
    title String
    views Int?
    tone  Tone
    lines Line[]
  }
  model Line {
    id     Int    @id @default(autoincrement())
    words  String
    postId Int
    post   Post   @relation(fields: [postId], references: [id])
  }`

const SDL = `gql\`
  enum Tone { WARM COLD }
  input LineInput { words: String! }
  input CreatePostInput { title: String! views: Int tone: Tone! lines: [LineInput!] }
  input UpdatePostInput { title: String views: Int tone: Tone lines: [LineInput!] }
  type Line { id: Int words: String }
  type Post { id: Int title: String views: Int tone: Tone lines: [Line] }
  type Query { post: Post }
  type Mutation {
    createPost(input: CreatePostInput!): Post
    updatePost(id: Int!, input: UpdatePostInput!): Post
    deletePost(id: Int!): Post
  }\``

const CREATE =
  '({ input }) => db.post.create({ data: validateWithZod(input, postSchema) })'

/** The findings for a project that agrees but for `changes`. */
const drift = async ({
  prisma = ['', ''],
  sdl = ['', ''],
  rules = {},
  create = CREATE,
  before = '',
  declared = {},
  name = 'postSchema',
  loaded = 'title views lines { words }',
}) => {
  const schema = z.object({
    title: kit.text('Title', { max: 9 }),
    views: kit.optional(kit.integer('Views')),
    tone: kit.choice('Tone', ['WARM', 'COLD']),
    lines: kit.list(
      'Lines',
      z.object({ words: kit.text('Words', { max: 9 }) }),
      { max: 2 }
    ),
    ...rules,
  })
  kit.declareDifferences(schema, declared)
  const service = `${before}
    export const createPost = ${create}
    export async function updatePost({ id, input }) {
      return db.post.update({ where: { id }, data: validateWithZod(input, updatePostSchema) })
    }`

  return findDrift({
    datamodel: (await getDMMF({ datamodel: PRISMA.replace(...prisma) }))
      .datamodel,
    schemas: { [name]: schema, updatePostSchema: kit.updateSchemaFor(schema) },
    sdl: [{ file: 'posts.sdl.ts', text: SDL.replace(...sdl) }],
    services: [{ file: 'posts.ts', text: service }],
    web: [
      {
        file: 'web/EditPostCell.tsx',
        text: `gql\`{ post { ${loaded} } }\`; <PostForm defaultValues={post} />`,
      },
      {
        file: 'web/PostForm.tsx',
        text: 'useZodForm(postSchema); <Field name="views" /><Rows name="lines" />',
      },
    ],
  })
    .map(({ where, problem, fix }) => `${where}: ${problem}. Fix: ${fix}`)
    .join('\n')
}

const addSlug = ['title String', 'title String\nslug String']
const addCvv = {
  sdl: [/(Create|Update)PostInput {/g, '$& cvv: String'],
  rules: { cvv: z.string().optional() },
}
const using = (body) => ({ create: `({ input }) => { ${body} }` })

for (const [title, changes, expected] of [
  [
    'a field on the form that the Cell does not load',
    { loaded: 'lines { words }' },
    /^Post.views: .*EditPostCell.tsx does not load it[^\n]*$/,
  ],
  [
    'the same in a row',
    { loaded: 'views lines { id }' },
    /^Post.lines.words: .* does not load it/,
  ],
  [
    'a required column that no schema supplies',
    { prisma: addSlug },
    /^Post.slug: .* does not supply it. Fix: add a rule/,
  ],
  [
    'the same in a nested row',
    { prisma: ['words  String', 'words String\nrank Int'] },
    /^Line.rank: .* does not supply/,
  ],
  [
    'the same under a schema with another name',
    {
      prisma: addSlug,
      name: 'articleSchema',
      create: CREATE.replace('postSchema', 'articleSchema'),
    },
    /^Post.slug: .* articleSchema does not supply/,
  ],
  ['a field with no column', addCvv, /^Post.cvv: .* no such column/],
  [
    'an input field that is stripped',
    { sdl: ['title: String!', '$& admin: Boolean'] },
    /^Post.admin: .* silently strip/,
  ],
  [
    'the same in a nested input',
    { sdl: ['words: String!', '$& rank: Int'] },
    /^Post.lines.rank: .* silently strip/,
  ],
  [
    'a field that the input lacks',
    { sdl: ['views: Int ', ''] },
    /^Post.views: .* CreatePostInput does not accept it/,
  ],
  [
    'a column made required',
    { prisma: ['Int?', 'Int'] },
    /^Post.views: the column is required/,
  ],
  [
    'a column made optional',
    { prisma: ['title String', 'title String?'] },
    /^Post.title: the column is optional/,
  ],
  [
    'an input made optional',
    { sdl: ['title: String!', 'title: String'] },
    /^Post.title: it is required in postSchema/,
  ],
  [
    'an update input made required',
    { sdl: ['title: String views', 'title: String! views'] },
    /^Post.title: it is required in UpdatePostInput/,
  ],
  [
    'a column of another type',
    { prisma: ['Int?', 'Float?'] },
    /^Post.views: the column is Float/,
  ],
  [
    'an input of another type',
    { sdl: ['views: Int', 'views: String'] },
    /^Post.views: CreatePostInput has String/,
  ],
  [
    'a new value in Prisma’s enum',
    { prisma: ['COLD', 'COLD\nMILD'] },
    /^Post.tone: .* the schema lacks MILD/,
  ],
  [
    'a value missing from GraphQL’s enum',
    { sdl: [' COLD', ''] },
    /Post.tone: against GraphQL's .* the enum lacks COLD/,
  ],
  [
    'raw input',
    using('db.post.create({ data: input })'),
    /^Post.createPost: "input" is used unvalidated at posts.ts:2/,
  ],
  [
    'validated, but the raw input stored',
    using(
      'validateWithZod(input, postSchema); db.post.create({ data: input })'
    ),
    /unvalidated/,
  ],
  [
    'one raw field',
    using(
      'save({ ...validateWithZod(input, postSchema), title: input.title })'
    ),
    /unvalidated/,
  ],
  [
    'raw input under another name',
    using('const data = input; db.post.create({ data })'),
    /unvalidated/,
  ],
  [
    'raw input from args',
    { create: '(args) => db.post.create({ data: args.input })' },
    /unvalidated/,
  ],
  [
    'raw input through a helper',
    {
      ...using('store(input)'),
      before: 'const store = (data) => db.post.create({ data })',
    },
    /unvalidated/,
  ],
  [
    'validation only in a comment',
    using('/* validateWithZod(input, postSchema) */ save(input)'),
    /unvalidated/,
  ],
  [
    'a schema that is not shared',
    using('save(validateWithZod(input, local))'),
    /the form cannot share/,
  ],
  [
    'an output field of another type',
    { sdl: ['id: Int title: String', 'id: Int title: Int'] },
    /^Post.title: the GraphQL type has Int/,
  ],
  [
    'a query for a field that is gone',
    { loaded: 'title views gone lines { words }' },
    /^Post.gone: .* selects it, but the SDL does not have it/,
  ],
  [
    'an input field with no column, where there is no schema yet',
    {
      ...using('save(input)'),
      sdl: ['input CreatePostInput {', 'input CreatePostInput { bossId: Int'],
    },
    /Post.bossId: CreatePostInput accepts it, but the model has no such column/,
  ],
  [
    'a stale declaration',
    { declared: { setByServer: { gone: 'Was here' } } },
    /^Post.gone: .* not there/,
  ],
]) {
  test(`finds ${title}`, async () =>
    assert.match(await drift(changes), expected))
}

for (const [title, changes] of [
  ['a project that agrees', {}],
  [
    'a declared computed column',
    { prisma: addSlug, declared: { setByServer: { slug: 'From the title' } } },
  ],
  [
    'a declared unstored field',
    { ...addCvv, declared: { notStored: { cvv: 'Never kept' } } },
  ],
  [
    'a declared stricter field',
    {
      prisma: ['title String', 'title String?'],
      declared: { unlikeColumn: { title: 'Old rows have none' } },
    },
  ],
  [
    'a column with a default',
    { prisma: ['title String', 'title String\nslug String @default("")'] },
  ],
  [
    'validation in a helper',
    {
      create: '(args) => save(parse(args.input))',
      before: 'const parse = (value) => validateWithZod(value, postSchema)',
    },
  ],
  [
    'an exempt mutation',
    {
      ...using('save(input)'),
      before: '// drift-ignore: imports trusted rows',
    },
  ],
]) {
  test(`accepts ${title}`, async () => assert.equal(await drift(changes), ''))
}
