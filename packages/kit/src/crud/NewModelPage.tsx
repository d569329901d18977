import type { ComponentType } from 'react'

import type { FormProps } from '../form/types'
import { schemaAt } from '../rules'
import { phrase } from '../rules/language'

import { IfMayCreate } from './access'
import { PartlyOpenFields, SettledFields } from './contexts'
import { CreateFirst } from './CreateFirst'
import { useLocation } from './framework'
import {
  addressAt,
  backFrom,
  namesOf,
  type Model,
  type ModelRow,
} from './model'
import { Page } from './Page'
import { CellLoading } from './states'
import { useNewRow } from './useNewRow'
import { useSave } from './useSave'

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
  const parent = useParent(model)
  const row = useNewRow(model, parent?.values)
  const save = useSave(model.create as NonNullable<Model['create']>, {
    message: phrase('{name} created', { name: names.One }),
    next: parent?.page ?? names.list(),
  })

  const form = Form ? (
    <SettledFields.Provider value={row?.settled ?? []}>
      <PartlyOpenFields.Provider value={row?.openUnder ?? {}}>
        <Form
          defaultValues={row?.values as never}
          onSave={(input) => save({ input })}
        />
      </PartlyOpenFields.Provider>
    </SettledFields.Provider>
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
      {row?.createFirst ? (
        <CreateFirst rule={row.createFirst} />
      ) : (
        <IfMayCreate model={model}>{row ? form : <CellLoading />}</IfMayCreate>
      )}
    </Page>
  )
}
