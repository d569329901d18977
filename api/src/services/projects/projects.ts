import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import {
  listArgsSchema,
  projectSchema,
  updateProjectSchema,
} from 'src/lib/common/zod'
import { db } from 'src/lib/db'
import {
  lockRow,
  matching,
  toJsonColumn,
  validateWithZod,
  withFieldErrors,
} from 'src/lib/zodValidation'

export const projects: QueryResolvers['projects'] = (args = {}) => {
  const { limit, offset, search } = validateWithZod(args, listArgsSchema)
  return db.project.findMany({
    where: matching(search, ['name']),
    orderBy: { id: 'desc' },
    take: limit,
    skip: offset,
  })
}

export const projectsCount: QueryResolvers['projectsCount'] = (args = {}) => {
  const { search } = validateWithZod(args, listArgsSchema)
  return db.project.count({ where: matching(search, ['name']) })
}

export const project: QueryResolvers['project'] = ({ id }) =>
  db.project.findUnique({ where: { id } })

export const createProject: MutationResolvers['createProject'] = async ({
  input,
}) => {
  const values = validateWithZod(input, projectSchema)
  const data = { ...values, metadata: toJsonColumn(values.metadata) }
  return withFieldErrors(db.project.create({ data }), { schema: projectSchema })
}

export const updateProject: MutationResolvers['updateProject'] = ({
  id,
  input,
  expected,
}) => {
  const write = db.$transaction(async (tx) => {
    const stored = await tx.project.update(lockRow({ id }))
    const values = validateWithZod(input, updateProjectSchema, {
      stored,
      expected,
    })
    const data = { ...values, metadata: toJsonColumn(values.metadata) }
    return tx.project.update({ where: { id }, data })
  })
  return withFieldErrors(write, { schema: projectSchema })
}

export const deleteProject: MutationResolvers['deleteProject'] = ({ id }) =>
  withFieldErrors(db.project.delete({ where: { id } }))
