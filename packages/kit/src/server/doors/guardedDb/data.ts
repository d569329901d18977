// Prisma's `data`: a row's own columns, and the steps on its relations in the order in which they are written.

import {
  columnOf,
  foreignKeyColumnsOf,
  keyColumnsOf,
  type Column,
  type Model,
} from '../../../datamodel'
import type { Where } from '../../access/conditions'
import type { Policy } from '../../access/policy'
import type { Row } from '../../prisma/table'
import {
  isObject,
  listIn,
  objectIn,
} from '../../reads/guarded/arguments/values'
import { parseWhere } from '../../reads/guarded/arguments/where'
import { cannotJudge } from '../../reads/guarded/refusals'

export interface Data {
  values: Row
  steps: Step[]
}

export interface NewRows {
  rows: Data[]
  /** They came as a list, so a refusal's field starts with a row's index. */
  isList?: boolean
  skipDuplicates?: boolean
}

type Verb =
  | ({ verb: 'create' } & NewRows)
  | { verb: 'connect'; where: Where; orCreate?: Data }
  | { verb: 'set'; wheres: Where[] }
  | { verb: 'disconnect' | 'delete' | 'deleteMany'; where: Where }
  | { verb: 'update' | 'updateMany'; where: Where; data: Data }
  | { verb: 'upsert'; where: Where; data: Data; orCreate: Data }

export type Step = Verb & { relation: Column }

/** The operation that `data` is for. Those on many rows take no relations. */
type Use = 'create' | 'update' | 'createMany' | 'updateMany'

const columnValue = (model: Model, column: Column, given: unknown): unknown => {
  const { name, type } = column
  if (!isObject(given) || type === 'Json') return given
  const [[verb, value] = [], another] = Object.entries(given)
  if (verb === undefined || another)
    throw cannotJudge(`${model.name}.${name} without exactly one operation`)
  if (verb === 'set') return value
  // A key's new value has to be known before it is written.
  const keys = [...keyColumnsOf(model), ...foreignKeyColumnsOf(model)]
  if (keys.includes(name))
    throw cannotJudge(`"${verb}" on the key ${model.name}.${name}`)
  return given
}

export const parseNewRows = (
  policy: Policy,
  model: Model,
  { data, skipDuplicates }: Row
): NewRows => {
  if (!['undefined', 'boolean'].includes(typeof skipDuplicates))
    throw cannotJudge('"skipDuplicates" that is no boolean')
  return {
    rows: listIn(data).map((row) =>
      parseData(policy, model, row, 'createMany')
    ),
    isList: Array.isArray(data),
    skipDuplicates: Boolean(skipDuplicates),
  }
}

const verbsOf = (relation: Column, use: Use): string[] => [
  ...['create', 'connect', 'connectOrCreate'],
  ...(relation.isList ? ['createMany'] : []),
  ...(use === 'update' ? ['update', 'upsert'] : []),
  ...(use === 'update' && !(relation.isRequired && !relation.isList)
    ? ['disconnect', 'delete']
    : []),
  ...(use === 'update' && relation.isList
    ? ['set', 'updateMany', 'deleteMany']
    : []),
]

const parseVerb = (
  policy: Policy,
  relation: Column,
  [verb, given]: [string, unknown]
): Verb[] => {
  const model = policy.target(relation)
  const { isList } = relation
  const entries = isList ? listIn(given) : [given]
  const whereIn = (where: unknown) => parseWhere(policy, model, where)
  const dataIn = (data: unknown, use: Use) =>
    parseData(policy, model, objectIn(data, verb), use)

  if (verb === 'create')
    return [
      {
        verb,
        rows: entries.map((each) => dataIn(each, 'create')),
        isList: Array.isArray(given),
      },
    ]
  if (verb === 'createMany') {
    const args = objectIn(given, verb, ['data', 'skipDuplicates'])
    return [{ verb: 'create', ...parseNewRows(policy, model, args) }]
  }
  if (verb === 'set') return [{ verb, wheres: entries.map(whereIn) }]

  return entries.flatMap((each): Verb | [] => {
    switch (verb) {
      case 'connect':
      case 'deleteMany':
        return { verb, where: whereIn(each) }
      case 'disconnect':
      case 'delete':
        // `true` stands for the one related row.
        if (!isList && each === false) return []
        return { verb, where: whereIn(!isList && each === true ? {} : each) }
      case 'connectOrCreate': {
        const { where, create } = objectIn(each, verb, ['where', 'create'])
        const orCreate = dataIn(create, 'create')
        return { verb: 'connect', where: whereIn(where), orCreate }
      }
      case 'upsert': {
        const parts = objectIn(each, verb, ['where', 'create', 'update'])
        return {
          verb,
          where: whereIn(parts.where),
          data: dataIn(parts.update, 'update'),
          orCreate: dataIn(parts.create, 'create'),
        }
      }
      default: {
        const use = verb as 'update' | 'updateMany'
        const own = objectIn(each, verb)
        // For one related row, the data may stand alone.
        const isWrapped =
          isList ||
          (isObject(own.data) && (!columnOf(model, 'data') || 'where' in own))
        const { where, data }: Row = isWrapped
          ? objectIn(own, verb, ['where', 'data'])
          : { data: own }
        return { verb: use, where: whereIn(where), data: dataIn(data, use) }
      }
    }
  })
}

export const parseData = (
  policy: Policy,
  model: Model,
  given: unknown,
  use: Use
): Data => {
  const data: Data = { values: {}, steps: [] }
  for (const [name, value] of Object.entries(objectIn(given, 'data'))) {
    const column = columnOf(model, name)
    if (column && column.kind !== 'object')
      data.values[name] = columnValue(model, column, value)
    else if (column && (use === 'create' || use === 'update')) {
      const place = `${model.name}.${name}`
      const verbs = objectIn(value, place, verbsOf(column, use))
      for (const entry of Object.entries(verbs))
        for (const verb of parseVerb(policy, column, entry))
          data.steps.push({ ...verb, relation: column })
    } else throw cannotJudge(`"${name}" in the data of ${use}`)
  }
  return data
}
