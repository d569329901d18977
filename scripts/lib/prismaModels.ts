import type { getDMMF } from '@prisma/internals'

import { getPaths } from '@redwoodjs/project-config'

import { CommandError } from './command'

export type Datamodel = Awaited<ReturnType<typeof getDMMF>>['datamodel']
export type Model = Datamodel['models'][number]
export type Column = Model['fields'][number]

export const readDatamodel = async (
  file: string = getPaths().api.dbSchema
): Promise<Datamodel> => {
  // It takes a second to load, and a start with nothing to migrate does without.
  const {
    getDMMF,
    getSchema,
  }: typeof import('@prisma/internals') = require('@prisma/internals')
  try {
    const datamodel = await getSchema(file)
    return (await getDMMF({ datamodel })).datamodel
  } catch (error) {
    throw new CommandError(
      `The Prisma schema is not valid.\n${(error as Error).message}`
    )
  }
}

export const enumValues = ({ enums }: Datamodel, name: string): string[] =>
  enums.find((each) => each.name === name)?.values.map((value) => value.name) ??
  []

/** Whether a create must give this column a value. */
export const needsValue = (column: Column): boolean =>
  column.kind !== 'object' &&
  column.isRequired &&
  !column.isList &&
  !column.hasDefaultValue &&
  !column.isUpdatedAt

export const lowerFirst = (name: string): string =>
  name[0].toLowerCase() + name.slice(1)

export const upperFirst = (name: string): string =>
  name[0].toUpperCase() + name.slice(1)
