import {
  belongsTo,
  columnOf,
  needsValue,
  primaryKeyOf,
  targetOf,
  type Column,
  type Model,
} from '../../../datamodel'
import {
  holdsFile,
  neighboursOf,
  type FileColumns,
} from '../../../datamodel/files'
import { humanize } from '../../../rules'
import { propertiesOf } from '../../../rules/unknown'
import { grantsOf } from '../../../server/access/rule'
import { isSerial } from '../../../text/rowName'
import {
  isManaged,
  isOwnerImplied,
  loginColumnOf,
  loginIdIn,
  ownerOf,
  parentOf,
  teamRelationOf,
} from '../access/owners'
import { roleIn, roleValuesOf } from '../access/teamRoles'
import { wordsOf } from '../names'
import type { AppModels } from '../settings'

import {
  columnType,
  native,
  quote,
  withPresence,
  type ColumnType,
} from './columnTypes'
import { fileNotice, fileType } from './files'
import {
  emailIn,
  extendsLogin,
  isBilling,
  isCreator,
  isDoer,
  isHolder,
  isPrivilege,
  isProfile,
  isSecret,
  whyRefused,
} from './sensitivity'

/** What becomes of one column. */
export interface Field {
  name: string
  label: string
  column: Column
  /** Undefined where no control can edit it. */
  type?: ColumnType
  /** Source text for its rule, if it is an input. */
  rule?: string
  /** It is in the GraphQL type. */
  shown: boolean
  /** Source text for what a create sets it to, if it is no input. */
  setOnCreate?: string
  /** What the command says of it. */
  notice?: string
  /** It is no input because it is on a person's own row, and is not plainly theirs to set. */
  isWithheld?: boolean
  /** For a file: the columns that it fills. For one of those: the file's. */
  file?: FileColumns
  filledBy?: string
}

const NOT_AN_ADDRESS = `.refine((key) => !['new', 'import', '.', '..'].includes(key), 'This cannot be used in an address')`

const isStamp = ({ name }: Column): boolean =>
  /^(created|updated|inserted|modified|last modified)( at| on| date)?$|^timestamp$/.test(
    wordsOf(name)
  )

/** Prisma or the database fills it in. A date that only starts as now is still the person's to change. */
const isGenerated = (column: Column): boolean => {
  const { name } = propertiesOf(column.default)
  return Boolean(
    column.isUpdatedAt || (name && (name !== 'now' || isStamp(column)))
  )
}

const randomFor = (column: Column): string | undefined => {
  const length = native(column, /Char$/)?.[0] ?? 0
  if (column.type !== 'String') return undefined
  return length > 0 && length < 36
    ? `randomUUID().slice(0, ${length})`
    : 'randomUUID()'
}

export const emailOf = ({ login }: AppModels): Column | undefined =>
  login && emailIn(login)

/** Source text for the rule of a column that holds a person's role in a team. */
export const roleRule = (role: Column, { datamodel }: AppModels): string => {
  const label = quote(humanize(wordsOf(role.name)))
  if (role.type === 'Boolean') return `checkbox(${label})`
  const one = `choice(${label}, ${quote(roleValuesOf(role, datamodel))})`
  return role.isList ? `list(${label}, ${one}, { min: 1, max: 20 })` : one
}

/** A file's neighbours are no inputs, and a file that is none is not shown either. */
const withFiles = (
  fields: Field[],
  model: Model,
  { datamodel }: AppModels
): Field[] => {
  const files = fields.filter(
    ({ column, rule }) => column.type === 'Bytes' && rule
  )
  return fields.map((field) => {
    const { name, column } = field
    if (files.includes(field))
      return {
        ...field,
        file: neighboursOf(model, column),
        notice: fileNotice(model, column, datamodel.provider),
      }
    const owner = files.find((each) =>
      Object.values(neighboursOf(model, each.column)).includes(name)
    )
    if (!owner)
      return column.type === 'Bytes' ? { ...field, shown: false } : field
    // The file shows its own name, unless that names the row.
    const shown = /^(file ?)?name$/.test(wordsOf(name))
    return {
      name,
      column,
      label: field.label,
      type: field.type,
      shown,
      filledBy: owner.name,
    }
  })
}

/** Each of a model's columns. `implied` are the ones that Prisma fills in a nested write. */
export const fieldsOf = (
  model: Model,
  appModels: AppModels,
  implied: readonly string[] = []
): Field[] => {
  const { datamodel, login, policy } = appModels
  const { input: asked = [] } = appModels.settingsOf(model)
  const { computed, moved } = appModels.declaredIn(model)
  const owner = ownerOf(model, appModels)
  const membership = policy.membershipOf(model)
  const isOwnRow = model === login || (owner && extendsLogin(model, login))
  const [soleKey, otherKey] = primaryKeyOf(model)?.columns ?? []

  // On a team's row, a picker for `user` would let one member write as another.
  const isSigned = (relation: Column): boolean =>
    isHolder(relation) &&
    wordsOf(relation.name) !== 'owner' &&
    !membership &&
    Boolean(policy.teamPathOf(model)) &&
    grantsOf(policy.ruleOf(model), 'create').some(({ role }) => !role)

  const decide = (
    column: Column,
    relation?: Column,
    type?: ColumnType
  ): Partial<Field> => {
    const { name } = column
    const needed = needsValue(column)
    const hidden = { shown: false }

    if (implied.includes(name) || name === policy.ruleOf(model).softDelete)
      return hidden
    if (
      computed.includes(name) ||
      (moved.includes(name) && !asked.includes(name) && !relation)
    )
      return { filledBy: 'its model’s file' }
    if (owner && name === loginColumnOf(model, owner, appModels)) {
      const shown = column.isId || !isOwnerImplied(model, appModels)
      return { shown, setOnCreate: loginIdIn(appModels) }
    }
    if (relation && relation === membership?.person && emailOf(appModels))
      return {}
    const isAsked = [name, relation?.name].some(
      (each) => each && asked.includes(each)
    )
    if (
      relation &&
      relation.type === login?.name &&
      (isCreator(relation) || (isSigned(relation) && relation.isRequired)) &&
      !isAsked
    ) {
      return {
        setOnCreate: loginIdIn(appModels),
        notice: `${relation.name} is set from the login. --input ${name} makes it a picker.`,
      }
    }
    if (
      relation?.type === login?.name &&
      relation &&
      (isDoer(relation) || isSigned(relation)) &&
      !isAsked
    )
      return {
        notice: `${relation.name} names a person, so it is your code's to set. --input ${name} makes it a picker.`,
      }
    if (relation && whyRefused(targetOf(relation, datamodel), login))
      return hidden
    if (!relation && isSecret(column)) {
      const random = needed ? randomFor(column) : undefined
      const filled = random ? ' A create gives it a random value.' : ''
      return {
        ...hidden,
        setOnCreate: random,
        notice: `${name} looks like a secret, so it is left out.${filled}`,
      }
    }
    if (!type)
      return {
        ...hidden,
        notice: `No form control edits ${name}, so it is left out.`,
      }
    if (isGenerated(column) && !relation) {
      const isStuck =
        !column.isUpdatedAt &&
        /^(updated|(last )?modified)\b/.test(wordsOf(name))
      return isStuck
        ? { notice: `${name} has no @updatedAt, so no update changes it.` }
        : {}
    }
    if (column.isId && !relation && native(column, /^Uuid$/))
      return { setOnCreate: 'randomUUID()' }

    // A user who could choose their own team, outside identity or standing would choose their own rights.
    const isStanding = isOwnRow && (relation || !isProfile(column))
    const looksPrivileged =
      isPrivilege(relation ?? column) ||
      (relation && isPrivilege(targetOf(relation, datamodel))) ||
      (policy.teamAt(model) &&
        (isBilling(relation ?? column) ||
          // When a plan ends is a part of it.
          (column.type === 'DateTime' && model.fields.some(isBilling))))
    const isTie = relation && policy.followed(model).includes(relation)
    if (
      (isStanding || looksPrivileged) &&
      !isAsked &&
      !isManaged(model, appModels) &&
      !isTie
    ) {
      return {
        setOnCreate: needed && column.type === 'Boolean' ? 'false' : undefined,
        ...(looksPrivileged
          ? {
              notice: `${name} looks like a privilege, so it is shown, but is no input. --input ${name} makes it one.`,
            }
          : { isWithheld: true }),
      }
    }
    if (relation && relation === teamRelationOf(model, appModels))
      return { rule: `optional(${type.rule})` }
    const role = membership && roleIn(model, membership.model, membership.login)
    if (column === role && (column.type === 'String' || column.isList))
      return { rule: withPresence(roleRule(column, appModels), column) }
    if (relation && relation.relationFromFields?.length !== 1) return {}

    const isAddress =
      column === soleKey && !otherKey && column.type === 'String' && !relation
    const rule = type.rule + (isAddress ? NOT_AN_ADDRESS : '')
    // A row with no parent would be nobody's.
    return {
      rule:
        relation && relation === parentOf(model, appModels)
          ? rule
          : withPresence(
              rule,
              column.type === 'Bytes'
                ? { ...column, hasDefaultValue: false }
                : column
            ),
    }
  }

  const fields = model.fields
    .filter(({ kind }) => kind !== 'object')
    .map((column): Field => {
      const relation = belongsTo(model).find((each) =>
        each.relationFromFields?.includes(column.name)
      )
      const label = humanize(
        wordsOf(
          (relation?.relationFromFields?.length === 1 ? relation : column).name
        )
      )
      // A key such as `websiteId` or `userEmail` takes whatever the related row has.
      const isFile = !relation && holdsFile(model, column)
      const type = isFile
        ? fileType(quote(label))
        : columnType(relation ? { ...column, name: 'key' } : column, {
            label: quote(label),
            datamodel,
          })
      return {
        name: column.name,
        label,
        column,
        type,
        shown: true,
        ...decide(column, relation, type),
      }
    })
  return withFiles(fields, model, appModels)
}

/** The columns that tell a model's rows apart for a person. */
export const labelColumnsOf = (
  model: Model,
  appModels: AppModels,
  borrows = true
): string[] => {
  const { person, login } = appModels.policy.membershipOf(model) ?? {}
  if (person && login)
    return labelColumnsOf(login, appModels).map(
      (name) => `${person.name}.${name}`
    )

  const keys = belongsTo(model).flatMap(
    ({ relationFromFields }) => relationFromFields
  )
  const usable = fieldsOf(model, appModels).filter(
    ({ name, shown, type, column }) =>
      shown &&
      !type?.long &&
      !column.isList &&
      !keys.includes(name) &&
      !isGenerated(column) &&
      !isPrivilege(column) &&
      column.type !== 'Boolean'
  )
  const named = (...patterns: RegExp[]) =>
    patterns.flatMap((pattern) =>
      usable.filter(({ name }) => pattern.test(wordsOf(name)))
    )
  const required = usable.filter(
    ({ column, rule }) => column.isRequired && rule
  )
  const texts = required.filter(({ type }) => type?.searchable)

  // Numbers alone name nothing, so such a row goes by the rows that it belongs to.
  const isNameless = !fieldsOf(model, appModels).some(
    ({ name, rule, column, shown, filledBy }) =>
      (rule || (shown && filledBy)) &&
      !keys.includes(name) &&
      (column.type === 'String' ||
        (column.type === 'DateTime' && column.isRequired))
  )
  const isNumbered = usable.some(({ name }) => isSerial(name))
  const borrowed = (
    borrows && isNameless && !isNumbered ? belongsTo(model) : []
  )
    .filter(
      (column) =>
        column.isRequired &&
        !whyRefused(targetOf(column, appModels.datamodel), appModels.login)
    )
    .flatMap((column) =>
      labelColumnsOf(targetOf(column, appModels.datamodel), appModels, false)
        .filter(
          (name) =>
            columnOf(targetOf(column, appModels.datamodel), name)?.type ===
            'String'
        )
        .slice(0, 1)
        .map((name) => `${column.name}.${name}`)
    )
  if (borrowed.length > 0)
    return [
      ...borrowed.slice(0, 2),
      ...(borrowed.length < 2 ? required.slice(0, 1) : []).map(
        ({ name }) => name
      ),
    ]

  const choices = [
    named(
      /^(name|title|label|subject|(display|full) name)$/,
      /^username$|^file ?name$/
    ).slice(0, 1),
    named(/^first name$/, /^last name$/),
    usable.filter(({ name }) => isSerial(name)).slice(0, 1),
    model === appModels.login ? named(/^email( address)?$/) : [],
    texts.filter(({ column }) => column.isUnique || column.isId).slice(0, 1),
    texts
      .filter(({ name }) => /\b(name|title)$/.test(wordsOf(name)))
      .slice(0, 1),
    [
      ...new Set([
        ...required
          .filter(({ column }) => column.type === 'DateTime')
          .slice(0, 1),
        ...texts,
        ...required,
      ]),
    ].slice(0, 3),
    // A comment is known by what it says.
    fieldsOf(model, appModels)
      .filter(
        ({ rule, column }) =>
          rule &&
          column.type === 'String' &&
          !column.isList &&
          !keys.includes(column.name)
      )
      .slice(0, 1),
  ]
  return (
    choices.find((fields) => fields.length > 0)?.map(({ name }) => name) ?? []
  )
}
