import type { ComponentType } from 'react'

import type { FormProps } from '../form/types'
import { fieldInfo, schemaAt } from '../rules'
import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'

import { IfMayCreate, READABLE } from './access'
import { CreateFirst, useNewForm } from './CreateFirst'
import type { RelatedRow } from './display'
import { useLocation, useQuery } from './framework'
import {
  addressAt,
  backFrom,
  namesOf,
  type Model,
  type ModelRow,
} from './model'
import { Page } from './Page'
import { CellLoading } from './states'
import { useSave } from './useSave'

/** A new row's starting values, for someone who has just one team to put it in. */
const useOnlyTeam = ({
  schema,
  options,
  within: field = '',
}: Pick<Model, 'schema' | 'options' | 'within'>): object | undefined => {
  const rule = field ? schemaAt(schema, field) : undefined
  // A parent is required, and the person's to choose.
  const skip = !options || !rule || fieldInfo(rule).required
  const { data } = useQuery(options ?? READABLE, {
    variables: { field, search: '', chosen: [] },
    skip,
  })
  const rows = propertiesOf<{ rows: RelatedRow[] }>(data).rows ?? []
  return rows.length === 1 ? { [field]: rows[0].value } : undefined
}

/** The parent that the address names, as in `/cards/new?boardId=3`, and its page. */
const useParent = ({
  related = {},
  schema,
}: Pick<Model, 'related' | 'schema'>) => {
  const params = new URLSearchParams(useLocation().search)
  const field = Object.keys(related).find(
    (name) => params.get(name) && schemaAt(schema, name)
  )
  const value = field && params.get(field)
  return value
    ? {
        values: { [field]: value },
        page: addressAt(related[field]?.route, value),
      }
    : undefined
}

/** The page that creates a row. */
export const NewModelPage = <Row extends ModelRow, Values>({
  model,
  form: Form,
}: {
  model: Model<Row>
  /** Left out for a row that has nothing to type. */
  form?: ComponentType<FormProps<Values>>
}) => {
  const names = namesOf(model)
  const team = useOnlyTeam(model)
  const parent = useParent(model)
  const told = useNewForm(model)
  const { lockedColumns = [], createFirst } = told ?? {}
  const given = [
    team,
    parent?.values,
    lockedColumns.length > 0 && { lockedColumns },
  ].filter(Boolean)
  const save = useSave(model.create as NonNullable<Model['create']>, {
    message: phrase('{name} created', { name: names.One }),
    next: parent?.page ?? names.list(),
  })

  const form = Form ? (
    <Form
      defaultValues={given.length > 0 ? Object.assign({}, ...given) : undefined}
      onSave={(input) => save({ input })}
    />
  ) : (
    <button
      className="hw-button hw-primary"
      onClick={() => save({}).catch(() => undefined)}
    >
      {phrase('Create')}
    </button>
  )
  return (
    <Page
      title={phrase('New {noun}', { noun: names.one })}
      back={backFrom(model)}
    >
      {createFirst ? (
        <CreateFirst rule={createFirst} />
      ) : (
        <IfMayCreate model={model}>{told ? form : <CellLoading />}</IfMayCreate>
      )}
    </Page>
  )
}
