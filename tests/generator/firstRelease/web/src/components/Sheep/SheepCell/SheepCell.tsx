import type { FindSheep, FindSheepVariables } from 'types/graphql'

import { routes } from '@redwoodjs/router'
import type { TypedDocumentNode } from '@redwoodjs/web'

import SheepActions from 'src/components/Sheep/SheepActions'
import {
  CellFailure,
  CellLoading,
  CellNotFound,
  Details,
  formatChoice,
  formatDateTime,
  formatValue,
  type Found,
} from 'src/lib/crud'

export const QUERY: TypedDocumentNode<FindSheep, FindSheepVariables> = gql`
  query FindSheep($id: String!) {
    sheep(code: $id) {
      code
      name
      fleece
      undercoat
      price
      weight
      chip
      pedigree
      vaccinated
      grazing
      bornAt
      notes
      createdAt
      updatedAt
      keeper {
        name
      }
      shearer {
        name
      }
    }
  }
`

export const Loading = CellLoading
export const Empty = CellNotFound
export const Failure = CellFailure

export const Success = ({ sheep }: Found<FindSheep>) => (
  <>
    <Details
      values={{
        Code: sheep.code,
        Name: sheep.name,
        Fleece: formatChoice(sheep.fleece),
        Undercoat: formatChoice(sheep.undercoat),
        Price: sheep.price,
        Weight: sheep.weight,
        Chip: sheep.chip,
        Pedigree: formatValue(sheep.pedigree),
        Vaccinated: formatValue(sheep.vaccinated),
        Grazing: formatValue(sheep.grazing),
        'Born at': formatDateTime(sheep.bornAt),
        Notes: sheep.notes,
        'Created at': formatDateTime(sheep.createdAt),
        'Updated at': formatDateTime(sheep.updatedAt),
        Keeper: sheep.keeper?.name,
        Shearer: sheep.shearer?.name,
      }}
    />
    <SheepActions id={sheep.code} name={sheep.name} next={routes.sheepList()} />
  </>
)
