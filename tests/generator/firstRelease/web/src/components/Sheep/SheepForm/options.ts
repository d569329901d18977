import type {
  FindSheepKeeperOptions,
  FindSheepKeeperOptionsVariables,
  FindSheepShearerOptions,
  FindSheepShearerOptionsVariables,
} from 'types/graphql'

import { useQuery, type TypedDocumentNode } from '@redwoodjs/web'

import type { UseOptions } from 'src/lib/form'

const KEEPER_OPTIONS: TypedDocumentNode<
  FindSheepKeeperOptions,
  FindSheepKeeperOptionsVariables
> = gql`
  query FindSheepKeeperOptions($search: String, $chosen: String) {
    rows: sheepKeeperOptions(search: $search, chosen: $chosen) {
      value: uid
      label: name
    }
  }
`

export const useKeeperOptions: UseOptions = ({ search, chosen }) => {
  const { data, previousData, error } = useQuery(KEEPER_OPTIONS, {
    variables: { search, chosen },
  })
  return { options: (data ?? previousData)?.rows, error }
}

const SHEARER_OPTIONS: TypedDocumentNode<
  FindSheepShearerOptions,
  FindSheepShearerOptionsVariables
> = gql`
  query FindSheepShearerOptions($search: String, $chosen: String) {
    rows: sheepShearerOptions(search: $search, chosen: $chosen) {
      value: uid
      label: name
    }
  }
`

export const useShearerOptions: UseOptions = ({ search, chosen }) => {
  const { data, previousData, error } = useQuery(SHEARER_OPTIONS, {
    variables: { search, chosen },
  })
  return { options: (data ?? previousData)?.rows, error }
}
