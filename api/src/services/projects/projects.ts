import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import {
  projectSchema,
  updateProjectSchema,
  type ProjectValues,
} from 'src/lib/common/zod'
import { db } from 'src/lib/db'
import {
  EXPORT_PAGE_SIZE,
  importRows,
  listQuery,
  lockRow,
  toJsonColumn,
  validateWithZod,
  withFieldErrors,
} from 'src/lib/zodValidation'

const listOf = (args: unknown) =>
  listQuery(args, db.project, { schema: projectSchema, search: ['name'] })

export const projects: QueryResolvers['projects'] = (args = {}) =>
  db.project.findMany(listOf(args))

export const projectsCount: QueryResolvers['projectsCount'] = (args = {}) =>
  db.project.count({ where: listOf(args).where })

export const project: QueryResolvers['project'] = ({ id }) =>
  db.project.findUnique({ where: { id } })

const dataOf = (values: ProjectValues) => ({
  ...values,
  metadata: toJsonColumn(values.metadata),
})

export const createProject: MutationResolvers['createProject'] = async ({
  input,
}) => {
  const data = dataOf(validateWithZod(input, projectSchema))
  const write = db.project.create({ data })
  return withFieldErrors(write, { schema: projectSchema, input })
}

export const updateProject: MutationResolvers['updateProject'] = async ({
  id,
  input,
  expected,
}) => {
  const write = db.$transaction(async (tx) => {
    const stored = await tx.project.update(lockRow({ id }))
    const edit = { stored, expected }
    const values = validateWithZod(input, updateProjectSchema, edit)
    const data = { ...values, metadata: toJsonColumn(values.metadata) }
    return tx.project.update({ where: { id }, data })
  })
  return withFieldErrors(write, { schema: projectSchema, input })
}

export const deleteProject: MutationResolvers['deleteProject'] = ({ id }) =>
  withFieldErrors(db.project.delete({ where: { id } }))

export const importProjects: MutationResolvers['importProjects'] = ({
  input,
}) => importRows(input, projectSchema, { db, table: 'project', toData: dataOf })

export const exportProjects: QueryResolvers['exportProjects'] = (args = {}) =>
  db.project.findMany({ ...listOf(args), take: EXPORT_PAGE_SIZE })
