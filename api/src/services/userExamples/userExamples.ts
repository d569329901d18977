import type { MutationResolvers, QueryResolvers } from 'types/graphql'

import { userExampleSchema, updateUserExampleSchema } from 'src/lib/common/zod'
import { recordsOf } from 'src/lib/records'
import { validateWithZod } from 'src/lib/zodValidation'

const records = recordsOf('userExample')

export const userExamples: QueryResolvers['userExamples'] = (args) =>
  records.list(args)

export const userExamplesCount: QueryResolvers['userExamplesCount'] = (args) =>
  records.count(args)

export const userExample: QueryResolvers['userExample'] = ({ id }) =>
  records.find(id)

export const userExampleNewForm: QueryResolvers['userExampleNewForm'] = () =>
  records.newForm()

export const createUserExample: MutationResolvers['createUserExample'] = ({
  input,
}) =>
  records.create({
    input,
    validate: () => validateWithZod(input, userExampleSchema),
  })

export const updateUserExample: MutationResolvers['updateUserExample'] = ({
  id,
  input,
  expected,
}) =>
  records.update({
    id,
    input,
    expected,
    validate: (stored) =>
      validateWithZod(input, updateUserExampleSchema, { stored, expected }),
  })

export const deleteUserExample: MutationResolvers['deleteUserExample'] = ({
  id,
}) => records.remove(id)

export const importUserExamples: MutationResolvers['importUserExamples'] = ({
  input,
}) => records.importRows(input)

export const exportUserExamples: QueryResolvers['exportUserExamples'] = (
  args
) => records.exportRows(args)
