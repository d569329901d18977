// The Prisma schema, with one of the app's own models as the login.

import {
  columnOf,
  lowerFirst,
  needsValue,
  type Datamodel,
  type Model,
} from '../../datamodel'
import { blocksIn } from '../../datamodel/syntax'
import { CommandError } from '../../shell/command'
import { spliced } from '../code'

import { defaultRowsOf, nameColumnsOf } from './ownColumns'

export const MEMBER_MODELS = ['Member', 'MemberRole', 'MemberSession']

const KIT_BLOCKS = [
  ...MEMBER_MODELS,
  'Channel',
  'OutboxMessage',
  'ImportReceipt',
  'SaveReceipt',
  'InvitationLink',
  'EmailLink',
  'HistoryEntry',
  'BuiltAsset',
  'ScheduledJob',
]

/** With defaults, so that a table with rows can take them. Such a row gets in through password reset. */
const COLUMNS: Record<string, string> = {
  name: 'String?',
  hashedPassword: 'String @default("")',
  salt: 'String @default("")',
  resetToken: 'String? @unique',
  resetTokenExpiresAt: 'DateTime?',
}

/** For a schema that was pasted over the app's own: what it has lost of `before`, which its database still has. */
export const withKitBlocks = (schema: string, before: string): string => {
  const own = blocksIn(schema)
  const generator = own.find(
    ({ kind, lines }) =>
      kind === 'generator' &&
      lines.some(([, , value]) => value === '"prisma-client-js"')
  )
  const hasEngine =
    !generator || generator.lines.some(([name]) => name === 'engineType')
  return (
    spliced(
      schema,
      hasEngine
        ? []
        : [{ start: generator.brace, text: '  engineType = "client"\n' }]
    ) +
    blocksIn(before)
      .filter(
        ({ name }) =>
          KIT_BLOCKS.includes(name) && !own.some((each) => each.name === name)
      )
      .map(({ start, brace }) => `\n${before.slice(start, brace + 1)}\n`)
      .join('')
  )
}

const obstaclesTo = (model: Model, datamodel: Datamodel): string[] => {
  const { models } = datamodel
  const [id, email] = ['id', 'email'].map((name) => columnOf(model, name))
  const misfits = Object.entries(COLUMNS).filter(([name, text]) => {
    const column = columnOf(model, name)
    return (
      column &&
      (!text.startsWith(column.type) ||
        (text.includes('?') && name !== 'name' && column.isRequired))
    )
  })
  const unfilled = model.fields.filter(
    (each) =>
      needsValue(each) &&
      ![
        'id',
        'email',
        ...nameColumnsOf(model),
        ...Object.keys(COLUMNS),
      ].includes(each.name)
  )
  const tied = models
    .filter(
      ({ name, documentation }) =>
        !MEMBER_MODELS.includes(name) &&
        !documentation?.includes('@heartwood.skip')
    )
    .filter(({ fields }) => fields.some(({ type }) => type === 'Member'))

  return [
    !(id?.isId && id.hasDefaultValue && ['Int', 'String'].includes(id.type)) &&
      `${model.name} needs a key called id: an Int or a String with a @default. @map keeps a column's name in the database.`,
    !(email?.isUnique && email.type === 'String') &&
      `${model.name} needs the column \`email String @unique\`. @map keeps a column's name in the database.`,
    ...misfits.map(
      ([name, text]) =>
        `Login needs ${model.name}.${name} as \`${text}\`. Rename yours, with @map.`
    ),
    ...unfilled.map(
      ({ name }) =>
        `Sign-up cannot fill ${model.name}.${name}. Give it a @default, or make it optional. To ask for it after that, add it to signupSchema, createMember and SignupPage.`
    ),
    ...defaultRowsOf(model, datamodel).map(
      ({ relation, where, lacking }) =>
        lacking.length > 0 &&
        `Nobody could sign up until the ${relation.type} with ${JSON.stringify(where)} is there, and sign-up cannot fill its ${lacking.join(', ')}. Give each a @default, or make ${model.name}.${relation.name} optional and take its default away.`
    ),
    ...['LoginSession', 'LoginRole'].map(
      (name) =>
        models.some((each) => each.name === name) &&
        `Login needs the name ${name}. Rename your model, with @@map.`
    ),
    tied.length > 0 &&
      `${tied.map(({ name }) => name).join(', ')} must first point to ${model.name}, in place of Member.`,
  ].filter((each) => typeof each === 'string')
}

export const withLogin = (
  schema: string,
  datamodel: Datamodel,
  model: Model
): string => {
  const obstacles = obstaclesTo(model, datamodel)
  if (obstacles.length > 0)
    throw new CommandError(`${obstacles.join('\n')}\nNothing was changed.`)

  const user = lowerFirst(model.name)
  const { type, nativeType } = columnOf(model, 'id') ?? {}
  const native = nativeType
    ? ` @db.${nativeType[0]}${nativeType[1].length > 0 ? `(${nativeType[1]})` : ''}`
    : ''
  const owner = `${user}Id ${type}${native}
    ${user} ${model.name} @relation(fields: [${user}Id], references: [id], onDelete: Cascade)`
  const lines = [
    ...Object.entries(COLUMNS).filter(
      ([name]) =>
        !columnOf(model, name) &&
        (name !== 'name' || nameColumnsOf(model).includes(name))
    ),
    ['loginSessions', 'LoginSession[]'],
    ['loginRoles', 'LoginRole[]'],
  ]

  const blocks = blocksIn(schema)
  const edited = spliced(
    schema,
    blocks.flatMap(({ name, kind, keyword, brace }) => {
      if (kind === 'model' && name === model.name)
        return {
          start: brace,
          text: lines.map((each) => `${each.join(' ')}\n`).join(''),
        }
      const note =
        name === 'Member'
          ? `/// No longer the login. Delete it with MemberRole and MemberSession once its rows may go.\n`
          : ''
      return ['Member', 'MemberSession'].includes(name)
        ? { start: keyword, text: `${note}/// @heartwood.skip\n` }
        : []
    })
  )
  return `${edited}
    model LoginSession {
      // A keyed hash of dbAuth's cookie.
      id String @id
      expiresAt DateTime
      ${owner}

      @@index([${user}Id])
    }

    /// \`yarn role\` writes these.
    /// @heartwood.skip
    model LoginRole {
      name String
      ${owner}

      @@id([${user}Id, name])
    }
  `
}
