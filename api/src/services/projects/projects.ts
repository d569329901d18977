import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { projectSchema, updateProjectSchema } from 'src/lib/common/zod'
import { recordsOf } from 'src/lib/records'
import { validateWithZod } from 'src/lib/zodValidation'

const records = recordsOf('project')

export const projects: QueryResolvers['projects'] = (args) => records.list(args)

export const projectsCount: QueryResolvers['projectsCount'] = (args) =>
  records.count(args)

export const project: QueryResolvers['project'] = ({ id }) => records.find(id)

export const projectNewForm: QueryResolvers['projectNewForm'] = () =>
  records.newForm()

export const projectFile: QueryResolvers['projectFile'] = (args) =>
  records.file(args)

export const createProject: MutationResolvers['createProject'] = ({ input }) =>
  records.create({
    input,
    validate: () => validateWithZod(input, projectSchema),
  })

export const updateProject: MutationResolvers['updateProject'] = ({
  id,
  input,
  expected,
}) =>
  records.update({
    id,
    input,
    expected,
    validate: (stored) =>
      validateWithZod(input, updateProjectSchema, { stored, expected }),
  })

export const deleteProject: MutationResolvers['deleteProject'] = ({ id }) =>
  records.remove(id)

export const importProjects: MutationResolvers['importProjects'] = ({
  input,
}) => records.importRows(input)

export const exportProjects: QueryResolvers['exportProjects'] = (args) =>
  records.exportRows(args)
