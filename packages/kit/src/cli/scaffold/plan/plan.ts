import {
  backOf,
  columnOf,
  enumValues,
  lowerFirst,
  needsValue,
  primaryKeyOf,
  uniqueKeysOf,
  type Model,
} from '../../../datamodel'
import { humanize } from '../../../rules'
import { propertiesOf } from '../../../rules/unknown'
import { grantsOf, type Action } from '../../../server/access/rule'
import { VERSION } from '../../../sheet/preview'
import { CommandError } from '../../../shell/command'
import { indexNotices } from '../access/indexes'
import {
  isManaged,
  loginColumnOf,
  ownerOf,
  parentOf,
  teamRelationOf,
} from '../access/owners'
import { directiveFor, rolesFor } from '../access/roles'
import { mappedColumns } from '../files/renames'
import { namesFor, singularOf } from '../names'
import type { AppModels } from '../settings'

import { fieldsOf, labelColumnsOf, type Field } from './columns'
import { quote } from './columnTypes'
import { declaredAround } from './declared'
import { edgesOf, refOf } from './graph'
import { groupOf, listedColumns, outputsOf, searchedColumns } from './lists'
import { peopleOf, personInputOf, teamOffers } from './people'
import { relationsOf, type Inline } from './relations'
import { grantsPrivileges, whyRefused } from './sensitivity'
import { belongsUnder, isTable } from './tables'

const MAX_ROWS = 100

const refuseColumns = (model: Model, key: Field[]): void => {
  for (const { name, nativeType } of model.fields) {
    if (nativeType?.[0] === 'Money')
      throw new CommandError(
        `${model.name}.${name}: Prisma's PostgreSQL adapter cannot read @db.Money of 1,000 or more, or below zero. Make it @db.Decimal(19, 2), and migrate.`
      )
    const isKey = key.length === 1 && key[0].name === name
    // The forms, Apollo's cache and the mutations each give these a meaning.
    if (
      name === 'root' ||
      name in Object.prototype ||
      (name === 'id' && !isKey) ||
      (isKey && /^(input|expected|relation|offset)$/.test(name))
    ) {
      throw new CommandError(
        `${model.name}.${name}: this name is reserved. Rename the field and add @map.`
      )
    }
  }
}

const inlineRule = ({ name, key, fields }: Inline): string => {
  const rules = [
    `${key.name}: optional(${key.type?.rule})`,
    ...fields
      .filter(({ rule }) => rule)
      .map((each) => `${each.name}: ${each.rule}`),
  ]
  return `list(${quote(humanize(name))}, group(${quote(humanize(singularOf(name)))}, {\n${rules.join(',\n')}\n}), { max: ${MAX_ROWS} })`
}

/** All that the templates need to know of a model's columns and relations. Throws if it cannot be scaffolded. */
export const planFor = (model: Model, appModels: AppModels) => {
  const refusal = whyRefused(model, appModels.login)
  if (refusal)
    throw new CommandError(
      `${model.name} is refused: ${refusal}. Write what you need of it by hand.`
    )
  const settings = appModels.settingsOf(model)
  if (settings.roles && !appModels.hasRoles)
    throw new CommandError(
      '--roles needs a @requireAuth directive that takes roles, and this app’s does not.'
    )

  const names = namesFor(model.name, settings.plural)
  const fields = fieldsOf(model, appModels)
  const primary = primaryKeyOf(model)
  const keyFields = (primary?.columns ?? []).map(
    (column) => fields.find((each) => each.column === column) as Field
  )
  if (
    !primary ||
    keyFields.some(
      ({ type, column }) => !type || ['Json', 'Float'].includes(column.type)
    )
  ) {
    throw new CommandError(
      `${model.name} has no key that could be a row's address.`
    )
  }
  refuseColumns(model, keyFields)
  const unknown = settings.input?.find(
    (name) =>
      !model.fields.some(
        (each) => each.name === name || `${each.name}s` === name
      )
  )

  const { links, children, inlines, notices } = relationsOf(model, {
    appModels,
    fields,
    Name: names.Name,
  })
  for (const link of links) link.ref = refOf(model, link, appModels)
  const edges = edgesOf(model, { links, children }, appModels)
  if (
    unknown &&
    !links.some((link) => [link.name, link.input].includes(unknown))
  ) {
    throw new CommandError(`--input: ${model.name} has no ${unknown}.`)
  }

  const isSelf = model === appModels.login && !settings.shared
  const person = personInputOf(model, appModels)
  const teamRelation = teamRelationOf(model, appModels)
  const owner = ownerOf(model, appModels)
  const inputs = [
    ...(person ? [person] : []),
    ...fields.filter(({ rule }) => rule),
    ...links
      .filter(({ rule }) => rule)
      .map(({ input, rule }) => ({ name: input, rule })),
    ...inlines.map((inline) => ({
      name: inline.name,
      rule: inlineRule(inline),
    })),
  ]
  const byPicker = links.flatMap(
    ({ rule, column }) => (rule && column.relationFromFields) || []
  )
  const unfilled = fields.filter(
    (each) =>
      needsValue(each.column) &&
      !each.rule &&
      !each.setOnCreate &&
      !each.filledBy &&
      !byPicker.includes(each.name) &&
      each.name !== person?.column
  )
  const isGuarded =
    grantsPrivileges(model) &&
    !isManaged(model, appModels) &&
    rolesFor('update', settings.roles).length === 0
  const withheld = fields
    .filter(({ isWithheld }) => isWithheld)
    .map(({ name }) => name)
  const isWritten = (['create', 'update', 'delete'] as const).some(
    (action) => grantsOf(appModels.policy.ruleOf(model), action).length > 0
  )
  const whyReadOnly =
    (!isWritten && 'its rule lets nobody write') ||
    (isGuarded &&
      'it looks as if it grants rights. --roles write=<role> lets that role change it') ||
    (inputs.length === 0 && 'it has nothing for a form to edit')
  const isInvited = Boolean(appModels.policy.membershipOf(model))
  const whyNoCreate =
    (isSelf && 'members sign up instead') ||
    (isInvited && 'people join by invitation, on their team’s page') ||
    (unfilled.length > 0 &&
      `no form fills in ${unfilled.map(({ name }) => name).join(', ')}`)
  // A row of one's own may have nothing to type, and still has to come about.
  const isBlank = inputs.length === 0 && !isGuarded && Boolean(owner)
  const canCreate = (!whyReadOnly || isBlank) && !whyNoCreate
  const deleted = columnOf(
    model,
    appModels.policy.ruleOf(model).softDelete ?? ''
  )

  const [key] = keyFields
  const isPlainKey =
    keyFields.length === 1 && ['Int', 'String'].includes(key.column.type)
  const counts = propertiesOf(key.column.default).name === 'autoincrement'
  const created = fields.find(
    ({ column, rule }) => !rule && propertiesOf(column.default).name === 'now'
  )
  const existing = (list: string[] | undefined) =>
    list?.filter((name) =>
      fields.some((each) => each.name === name && each.shown)
    )
  const ownLabel = labelColumnsOf(model, appModels)
  const isKeyed = (name: string): boolean =>
    links.some(({ input }) => input === name)
  const tied = appModels.policy.teamPathOf(model)?.path[0]
  const named = person
    ? [person.column, person.name]
    : ownLabel.flatMap((name) =>
        name.includes('.')
          ? (links.find((each) => each.name === name.split('.')[0])?.input ??
            [])
          : name
      )
  const team = links.find(
    ({ column, target }) =>
      column === tied && appModels.policy.teamAt(target.model)
  )?.input
  const listed =
    existing(settings.listed) ?? listedColumns(named, { fields, links, team })
  const searched =
    existing(settings.searched) ?? searchedColumns(named, { fields, links })

  const order = [...(created && !counts ? [created] : []), ...keyFields].map(
    ({ name }) => name
  )
  const orderBy = order.map((name) => ({ [name]: 'desc' }))
  const people = peopleOf(model, appModels)
  const mapped = mappedColumns(model)

  const directive = (operation: Action): string =>
    directiveFor(operation, settings.roles)
  const needsFile = (own: Field[]): boolean =>
    own.some(({ file, column }) => file && column.isRequired)
  const canImport =
    Boolean(settings.import) && canCreate && !isBlank && !needsFile(fields)
  const isInput = (name: string): boolean =>
    fields.some((each) => each.name === name && each.rule && !isKeyed(name))
  const matchBy = [
    ...new Set([
      keyFields.length === 1 && isInput(key.name) ? key.name : 'id',
      // With the team or the owner left aside, since one caller sees few of those.
      ...uniqueKeysOf(model)
        .map((each) => each.filter(isInput))
        .filter((each) => each.length === 1)
        .flat(),
    ]),
  ]
  // An import has the create's directive, and must not get round another.
  const importUpdates =
    canImport &&
    !columnOf(model, VERSION) &&
    (['read', 'update'] as const).every((each) =>
      ['@requireAuth', directive('create')].includes(directive(each))
    )
  const declared = declaredAround(
    model,
    inlines.map(({ target }) => target.model),
    appModels
  )
  const isReferredTo = model.fields.some(
    (each) =>
      each.kind === 'object' &&
      backOf(each, appModels.datamodel)?.relationFromFields?.length
  )

  return {
    ...names,
    ...{ model, fields, links, children, inlines, inputs, deleted, keyFields },
    settings: {
      ...settings,
      columns: Object.keys(mapped).length > 0 ? mapped : undefined,
      graph: settings.graph && [...new Set(edges.map((each) => each.model))],
      listed,
      searched,
    },
    /** The fields that name a row, where the list's first column alone does not. */
    namedBy: !person && named.length > 1 ? named : undefined,
    /** A search also looks in the names of related rows. */
    isSearched:
      searched.length > 0 ||
      links.some(({ column, input }) => !column.isList && input !== team),
    outputs: outputsOf(fields, links),
    ...declared,
    edges,
    tables: children.filter((child) => isTable(model, child, appModels)),
    /** The input for the row whose page is its only place. One with children of its own needs its list. */
    parentKey:
      children.length > 0
        ? undefined
        : links.find(({ column }) => belongsUnder(model, column, appModels))
            ?.input,
    /** Whether some caller may not read a column. */
    isHidden: (name: string, holder = model): boolean =>
      Boolean(appModels.policy.ruleOf(holder).columns?.[name]?.read),
    table: lowerFirst(model.name),
    /** How the API and the pages name a row. A key that is no single Int or String travels as text. */
    key: {
      isPlain: isPlainKey,
      name: isPlainKey ? key.name : 'id',
      graphql: isPlainKey ? key.column.type : 'String',
      unique: primary.name,
    },
    ...{ isSelf, person, teamRelation, orderBy },
    people,
    isInTeam: Boolean(tied),
    group: groupOf(model, appModels),
    /** The input that says which team a row is in. */
    teamKey: links.find(
      ({ column }) => column === tied && (column.isRequired || !owner)
    )?.input,
    owner: owner ?? parentOf(model, appModels),
    ownerColumn: owner && loginColumnOf(model, owner, appModels),
    canChange: !whyReadOnly,
    canCreate,
    isInvited,
    canImport,
    hasFiles: [fields, ...inlines.map((each) => each.fields)]
      .flat()
      .some(({ file }) => file),
    /** A row, or its inline rows, cannot be without a file. */
    needsFile: [fields, ...inlines.map((each) => each.fields)].some(needsFile),
    /** The fields by which its import finds a row, if it may update. */
    matchBy: importUpdates ? matchBy : undefined,
    /** A delete has something to say first: what goes with it, or whether it can be undone. */
    asksBeforeDelete:
      !whyReadOnly && (declared.hasHistory || (isReferredTo && !deleted)),
    /** A team or a membership never comes back. */
    listsDeleted:
      declared.hasHistory &&
      canCreate &&
      !whyReadOnly &&
      !appModels.policy.teamAt(model),
    enums: [
      ...new Set(
        [...fields, ...inlines.flatMap((each) => each.fields)]
          .filter(({ shown }) => shown)
          .map(({ column }) => column)
          .concat(people?.columns ?? [])
          .filter(({ kind }) => kind === 'enum')
          .map(({ type }) => type)
      ),
    ].map((name) => ({ name, values: enumValues(appModels.datamodel, name) })),
    directive,

    /** What was decided, and the flag that changes it. */
    notices: [
      names.renamed &&
        `"${model.name}" is reserved, so the code calls it ${names.Name}.`,
      whyReadOnly
        ? `It ${canCreate ? 'has no update or delete' : 'is read-only'}: ${whyReadOnly}.`
        : whyNoCreate && `It has no create: ${whyNoCreate}.`,
      settings.import &&
        !canCreate &&
        'Without a create, it has no import or export.',
      settings.import &&
        needsFile(fields) &&
        'It needs a file, which a sheet cannot hold, so it has no import or export.',
      withheld.length > 0 &&
        `On a person’s own row only plain profile columns are inputs, so these are not: ${withheld.join(', ')}. --input <column> makes one an input.`,
      ...teamOffers(model, appModels),
      ...indexNotices(model, appModels, order),
      ...fields.map(({ notice }) => notice),
      ...(model.unseen ?? []).map(
        (name) => `Prisma's client cannot see ${name}, so it is left out.`
      ),
      ...notices,
    ].filter((notice): notice is string => Boolean(notice)),
  }
}

export type Plan = ReturnType<typeof planFor>
