import type { QueryResolvers } from 'types/graphql'

import { access } from 'src/lib/records'

export const readableModels: QueryResolvers['readableModels'] = () =>
  access.readable()

export const mayCreate: QueryResolvers['mayCreate'] = ({ model }) =>
  access.mayCreate(model)

export const teamChoices: QueryResolvers['teamChoices'] = () => access.teams()
