import { lazy, Suspense, useMemo, useState } from 'react'

import { serverErrors } from '../form/errors'
import { asNoun, humanize, schemaAt } from '../rules'
import { phrase, say } from '../rules/language'
import { valueAt } from '../rules/values'
import { spaced } from '../text/spellings'

import { IfMayRead, mayDo, useMayCreate } from './access'
import { Children } from './Children'
import { labelOf, pagedIn, titleOf, type RelatedRow } from './display'
import { Link } from './framework'
import { isPagesUser } from './guardLogin'
import { addressAt, type ChildTable, type Model, type ModelRow } from './model'
import { RecordActions } from './RecordActions'
import { leaving, removing } from './removal'
import { useSave } from './useSave'

type Operation = NonNullable<Model['update']>

const AddPerson = lazy(() =>
  import('./AddPerson').then((own) => ({ default: own.AddPerson }))
)

const Invitations = lazy(() =>
  import('./Invitations').then((own) => ({ default: own.Invitations }))
)

const LazyTable = (props: {
  title: string
  table: ChildTable
  field: string
  parent: ModelRow
  within?: string
  isFrozen?: boolean
}) => {
  const { table } = props
  const Table = useMemo(
    () => lazy(() => import('./ChildTable').then(({ load }) => load(table))),
    [table]
  )
  return (
    <Suspense>
      <Table {...props} />
    </Suspense>
  )
}

const Remove = (props: {
  name: string
  mutation: Operation
  variables: Record<string, unknown>
}) => {
  const [error, setError] = useState('')
  const remove = useSave(props.mutation, { message: phrase('Saved') })
  const onClick = () =>
    remove(props.variables).catch((failure) =>
      setError(serverErrors(failure)[0].message)
    )
  return (
    <>
      <button
        className="hw-button"
        aria-label={phrase('Remove {noun}', { noun: props.name })}
        onClick={onClick}
      >
        {phrase('Remove')}
      </button>
      {error && (
        <p role="alert" className="hw-alert">
          {error}
        </p>
      )}
    </>
  )
}

/** For a team with no model of memberships. Anyone may leave it. */
const RemovePerson = <Row extends ModelRow>({
  model,
  row,
  person,
}: {
  model: Model<Row>
  row: Row
  person: RelatedRow
}) => {
  const { value: personId, label: name } = person
  const team = titleOf(model, row)
  const isLeaving = isPagesUser(personId)
  const remove = useSave(
    model.people?.remove as Operation,
    isLeaving
      ? { message: phrase('You have left {team}', { team }), next: '/' }
      : { message: phrase('{name} removed', { name }) }
  )
  return (
    (isLeaving || mayDo(row, 'manage')) && (
      <RecordActions
        name={name}
        words={isLeaving ? leaving(team) : removing(name, team)}
        onDelete={() => remove({ id: row.id, personId })}
      />
    )
  )
}

/** Leads to a child's form, with its parent filled in. */
const Add = ({
  route,
  field,
  rule = route,
  id,
}: {
  route: string
  field: string
  rule?: string
  id: ModelRow['id']
}) => {
  const page = addressAt(`new${route[0].toUpperCase()}${route.slice(1)}`)
  return (
    useMayCreate({ rule }) &&
    page && (
      <Link
        className="hw-button"
        to={`${page}?${new URLSearchParams({ [field]: String(id) })}`}
      >
        {phrase('Add {noun}', { noun: asNoun(say(spaced(rule))) })}
      </Link>
    )
  )
}

/** Under a row's details: its lists of children, and its links where they are too many to stand there. */
export const RelatedLists = <Row extends ModelRow>({
  model,
  row,
}: {
  model: Model<Row>
  row: Row
}) => {
  const { id } = row
  const { invitations } = model
  // A team's page starts with its people, who have no form since they join by invitation.
  const isPeople = ([relation]: [string, string]): boolean =>
    relation === model.people?.relation ||
    Boolean(
      invitations && model.tables?.[relation] && !model.tables[relation].form
    )
  const children = Object.entries(model.children ?? {})
  const draw = ([relation, route]: [string, string]) => {
    const [table, add] = [model.tables?.[relation], model.adds?.[relation]]
    if (table && add)
      return (
        <IfMayRead key={`${id} ${relation}`} rule={add.rule ?? route}>
          <LazyTable
            title={say(humanize(relation))}
            table={table}
            field={add.field}
            parent={row}
            isFrozen={row.lockedColumns?.includes(relation)}
            within={model.within}
          />
        </IfMayRead>
      )
    const people =
      relation === model.people?.relation ? model.people : undefined
    return (
      <Children
        key={`${id} ${relation}`}
        query={model.listChildren as Operation}
        variables={{ id, relation }}
        title={say(humanize(relation))}
        route={route}
        action={(person) =>
          people?.remove && <RemovePerson {...{ model, row, person }} />
        }
      >
        {model.adds?.[relation] && !row.lockedColumns?.includes(relation) && (
          <Add {...{ route, id }} {...model.adds[relation]} />
        )}
        <Suspense>
          {people?.set && mayDo(row, 'manage') && (
            <AddPerson people={people} id={id} />
          )}
        </Suspense>
      </Children>
    )
  }

  const links = pagedIn(model, row).map((field) => {
    const update =
      mayDo(row, 'update') && schemaAt(model.schema, field) && model.update
    const asKey =
      typeof valueAt(row, `${field}.0`) === 'number' ? Number : String
    return (
      <Children
        key={`${id} ${field}`}
        query={model.listLinks as Operation}
        variables={{ id, field }}
        title={labelOf(model, field)}
        route={model.related?.[field]?.route}
        action={({ value, label }) =>
          update && (
            <Remove
              name={label}
              mutation={update}
              variables={{
                id,
                input: { [field]: [] },
                expected: { [field]: [asKey(value)] },
              }}
            />
          )
        }
      />
    )
  })
  return (
    <>
      {children.filter(isPeople).map(draw)}
      <Suspense>
        {invitations && mayDo(row, 'manage') && (
          <Invitations invitations={invitations} id={id} />
        )}
      </Suspense>
      {children.filter((each) => !isPeople(each)).map(draw)}
      {links}
    </>
  )
}
