import {
  backOf,
  belongsTo,
  keyColumnsOf,
  lowerFirst,
  needsValue,
  primaryKeyOf,
  targetOf,
  upperFirst,
  type Column,
  type Model,
} from '../../../datamodel'
import { humanize } from '../../../rules'
import { CommandError } from '../../../shell/command'
import { isBareJoin } from '../access/joins'
import {
  isOwnerImplied,
  isPickedByOwner,
  ownerOf,
  parentOf,
  teamRelationOf,
} from '../access/owners'
import { rolesFor } from '../access/roles'
import { namesFor, pluralOf, singularOf, wordsOf } from '../names'
import type { AppModels } from '../settings'

import { fieldsOf, labelColumnsOf, type Field } from './columns'
import { columnType, quote } from './columnTypes'
import { isPrivilege, isSecret, whyRefused } from './sensitivity'

const MAX_LINKS = 1000
const POSITION =
  /^(position|((sort|display) )?order|sort (index|key)|order index|sequence|ordinal)$/

/** Another model, as one model's service and pages refer to it. */
export interface Target {
  model: Model
  /** Its property on `db`, and the route of its rows' page. */
  table: string
  route: string
  /** The columns referred to. */
  key: string[]
  label: string[]
}

/** A to-one or many-to-many relation, which is a picker if it has a rule. */
export interface Link {
  /** The GraphQL fields with the related rows, with their names and with their keys. */
  name: string
  ref: string
  input: string
  column: Column
  target: Target
  /** Set where `input` is no column: for a list, or a key of several columns. */
  graphql?: string
  rule?: string
  /** The join model's relation to the target. */
  through?: Column
}

export interface Child {
  name: string
  target: Target
  /** The child's relation to its parent. */
  back: Column
  /** The field of the child's own form that holds the parent's address. */
  field?: string
}

export interface Inline extends Child {
  /** The rows' GraphQL type. */
  Type: string
  /** The rows' own relation to their team, beside the one to their parent. */
  teamRelation?: Column
  key: Field
  /** The column for a row's place in the list. */
  position?: string
  fields: Field[]
  links: Link[]
}

const chosenLabel = (target: Model, given: string[]): string[] | undefined => {
  const columns = given
    .findLast((each) => each.startsWith(`${target.name}=`))
    ?.split('=')[1]
    .split(',')
  const unusable = columns?.find(
    (name) =>
      !target.fields.some(
        (each) =>
          each.name === name && each.kind !== 'object' && !isSecret(each)
      )
  )
  if (unusable !== undefined)
    throw new CommandError(
      `--label: ${target.name} has no column "${unusable}" that may be shown.`
    )
  return columns
}

/** Sorts a model's relations into pickers, lists of children and rows of its form. */
export const relationsOf = (
  model: Model,
  {
    appModels,
    fields,
    Name,
  }: { appModels: AppModels; fields: Field[]; Name: string }
) => {
  const { datamodel, login, policy } = appModels
  const settings = appModels.settingsOf(model)
  const notices: string[] = []

  const targetFor = (other: Model, referred?: readonly string[]): Target => {
    const own = primaryKeyOf(other)?.columns.map(({ name }) => name) ?? []
    const key = [...(referred ?? own)]
    const label =
      chosenLabel(other, settings.label ?? []) ??
      labelColumnsOf(other, appModels)
    const shownBy = `${other.name} rows are named by ${label.join(', ') || 'their key'}. --label ${other.name}=<columns> changes that.`
    if (!notices.includes(shownBy)) notices.push(shownBy)
    return {
      model: other,
      table: lowerFirst(other.name),
      route: namesFor(other.name).one,
      key,
      label,
    }
  }

  const isOutOfReach = (
    column: Column,
    other = targetOf(column, datamodel)
  ): boolean => {
    const roles = String(
      rolesFor('read', other && appModels.settingsOf(other).roles)
    )
    const limited =
      roles &&
      !column.relationFromFields?.length &&
      roles !== String(rolesFor('read', settings.roles))
    const reason = !other
      ? 'Prisma ignores that model'
      : (whyRefused(other, login) ??
        (limited && `only ${roles} may read ${other.name}`))
    if (reason) notices.push(`${column.name} is left out: ${reason}.`)
    return Boolean(reason)
  }

  const warnIfPrivate = (
    name: string,
    { model: other, table }: Target
  ): void => {
    if (!isPickedByOwner(other, appModels)) return
    notices.push(
      `The picker for ${name} offers each member only ${other === login ? 'themselves' : 'their own rows'}, and so may be empty. \`pick: 'loggedIn'\` in the rule "${table}" offers everyone all of them by name.`
    )
  }

  const toOne = (holder: Model, columns: Field[]): Link[] =>
    belongsTo(holder).flatMap((column) => {
      const from = column.relationFromFields ?? []
      const [first] = from
      const isImplied = from.every(
        (name) => !columns.find((each) => each.name === name)?.shown
      )
      if (
        column === ownerOf(holder, appModels) &&
        isOwnerImplied(holder, appModels)
      )
        return []
      if (isOutOfReach(column) || isImplied) return []

      const target = targetFor(
        targetOf(column, datamodel),
        column.relationToFields
      )
      if (
        columns.some(({ name, rule }) => name === first && rule) &&
        !policy.followed(holder).includes(column)
      )
        warnIfPrivate(column.name, target)
      if (from.length === 1)
        return {
          name: column.name,
          ref: column.name,
          input: first,
          column,
          target,
        }

      const overlaps = belongsTo(holder).some(
        (other) =>
          other !== column &&
          other.relationFromFields?.some((name) => from.includes(name))
      )
      if (overlaps)
        throw new CommandError(
          `${holder.name}.${column.name} shares a column with another relation, so two pickers would set it.`
        )
      const rule = `text(${quote(humanize(column.name))}, { max: 1000 })`
      const isRequired =
        column.isRequired || column === parentOf(holder, appModels)
      return {
        name: column.name,
        ref: column.name,
        input: `${column.name}Key`,
        column,
        target,
        graphql: 'String',
        rule: isRequired ? rule : `optional(${rule})`,
      }
    })

  /** The far end of a join model that holds nothing but its two keys. */
  const farEndOf = (column: Column, back: Column): Column | undefined => {
    const join = targetOf(column, datamodel)
    // A row that is one person's, such as a membership or a like, is not another's to make.
    const isTheirs = ownerOf(join, appModels) || policy.membershipOf(join)
    return isBareJoin(join) && !isTheirs
      ? belongsTo(join).find((each) => each !== back)
      : undefined
  }

  const toMany = (column: Column, through?: Column): Link | undefined => {
    const other = targetOf(through ?? column, datamodel)
    const name = through ? pluralOf(through.name) : column.name
    const input = `${singularOf(name)}Ids`
    if (
      model.fields.some(
        (each) => each !== column && [name, input].includes(each.name)
      )
    )
      return undefined

    const target = targetFor(other, through?.relationToFields)
    const key = other.fields.find(
      (each) => each.name === target.key[0]
    ) as Column
    const type = columnType(
      { ...key, name: 'key' },
      { label: quote(humanize(singularOf(name))), datamodel }
    )
    if (!type || type.toColumn) return undefined
    const grants =
      ([model, other, { name }].some(isPrivilege) || model === login) &&
      ![name, input].some((each) => settings.input?.includes(each))
    if (grants)
      notices.push(
        `${name} looks like a privilege, so it is shown, but is no input. --input ${name} makes it one.`
      )
    if (!grants) warnIfPrivate(name, target)
    const rule = grants
      ? undefined
      : `list(${quote(humanize(name))}, ${type.rule}, { max: ${MAX_LINKS} })`
    return {
      name,
      ref: name,
      input,
      column,
      target,
      through,
      graphql: `[${type.graphql}!]`,
      rule,
    }
  }

  const asInline = (child: Child): Inline => {
    const { model: other } = child.target
    const columns = fieldsOf(other, appModels, child.back.relationFromFields)
    const [key, more] = (primaryKeyOf(other)?.columns ?? []).map(
      (each) => columns.find(({ name }) => name === each.name) as Field
    )
    const blocking = columns.find(
      (each) =>
        needsValue(each.column) &&
        !each.rule &&
        !each.setOnCreate &&
        !each.filledBy &&
        !child.back.relationFromFields?.includes(each.name)
    )
    const links = toOne(other, columns)
    const reason =
      (policy.membershipOf(other)
        ? 'memberships are changed one at a time'
        : '') ||
      (more || !key.column.hasDefaultValue || key.type?.toColumn
        ? 'its rows need one Int or String key with a default'
        : '') ||
      (blocking ? `no form can fill in ${blocking.name}` : '') ||
      (links.some(({ graphql }) => graphql)
        ? 'it has a relation through several columns'
        : '')
    if (reason)
      throw new CommandError(`--inline ${child.name} cannot work: ${reason}.`)
    notices.push(
      ...columns.flatMap(({ notice }) =>
        notice ? `In ${child.name}: ${notice}` : []
      )
    )
    const position = columns.find(
      ({ name, column, rule }) =>
        rule &&
        column.type === 'Int' &&
        !column.isList &&
        POSITION.test(wordsOf(name))
    )?.name
    notices.push(
      position
        ? `${child.name} can be reordered. ${position} holds each row’s place, so the form does not show it.`
        : `${child.name} keep the order in which they were added. With an Int column \`position\`, their order can be changed.`
    )
    return {
      ...child,
      position,
      Type: `${Name}${upperFirst(singularOf(child.name))}Row`,
      teamRelation: links
        .map(({ column }) => column)
        .find((column) => column === teamRelationOf(other, appModels)),
      key,
      fields: columns,
      links,
    }
  }

  const fieldFor = (
    { name, relationFromFields: from = [], relationToFields: to }: Column,
    child: Model
  ): string | undefined => {
    if (String(to) !== String(keyColumnsOf(model))) return undefined
    if (from.length > 1) return `${name}Key`
    return fieldsOf(child, appModels).find(
      (each) => each.name === from[0] && each.rule
    )?.name
  }

  const links = toOne(model, fields)
  const children: Child[] = []
  const inlines: Inline[] = []
  for (const column of model.fields.filter(
    (each) => each.kind === 'object' && !each.relationFromFields?.length
  )) {
    const back = backOf(column, datamodel)
    if (isOutOfReach(column) || !back) continue
    const isInline =
      column.isList && !back.isList && settings.inline?.includes(column.name)
    const far =
      column.isList && !back.isList && !isInline
        ? farEndOf(column, back)
        : undefined
    if (far && isOutOfReach(column, targetOf(far, datamodel))) continue

    const isPeople = column === policy.teamAt(model)?.members?.column
    const link = !isPeople && (far || back.isList) && toMany(column, far)
    if (link) {
      links.push(link)
    } else if (back.isList && !isPeople) {
      notices.push(`${column.name} is left out: a picker cannot hold its keys.`)
    } else {
      const child = {
        name: column.name,
        back,
        target: targetFor(targetOf(column, datamodel)),
      }
      if (isInline) inlines.push(asInline(child))
      else
        children.push({
          ...child,
          field: column.isList ? fieldFor(back, child.target.model) : undefined,
        })
    }
  }

  const unknown = settings.inline?.find(
    (name) => !inlines.some((each) => each.name === name)
  )
  if (unknown)
    throw new CommandError(
      `--inline ${unknown} must be a relation of ${model.name} to a list of its children.`
    )
  if (children.length > 0) {
    notices.push(
      `Its page lists ${children.map(({ name }) => name).join(', ')}. --inline <relation> edits a list in the form instead.`
    )
  }
  return { links, children, inlines, notices }
}
