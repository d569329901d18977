// What the pages offer. The server decides either way.

import { useEffect, useRef, type ReactNode } from 'react'

import { gql } from 'graphql-tag'

import { phrase } from '../rules/language'
import { propertiesOf } from '../rules/unknown'

import { useQuery } from './framework'
import type { Model, ModelRow } from './model'
import { CellLoading, Notice } from './states'

export const READABLE = gql`
  query ReadableModels {
    readableModels
  }
`

const MAY_CREATE = gql`
  query MayCreate($model: String!) {
    mayCreate(model: $model)
  }
`

/**
 * Gives a test of whether the caller could read a model's rows, by its rule's name.
 * It answers undefined until the server has. `who` is anything that changes with the login.
 * `skip` it while auth is loading: a request during a login makes dbAuth's client cache "logged out".
 */
export const useMayRead = (who?: unknown, skip = false) => {
  const { data, previousData, refetch } = useQuery(READABLE, { skip })
  const asked = useRef(who)
  useEffect(() => {
    if (skip) return
    if (asked.current !== who) refetch().catch(() => undefined)
    asked.current = who
  }, [who, skip, refetch])
  return (rule: string): boolean | undefined =>
    propertiesOf<{ readableModels: string[] }>(
      data ?? previousData
    ).readableModels?.includes(rule)
}

/** Whether the caller may create a row. Undefined until the server has answered. */
export const useMayCreate = ({
  rule,
}: Pick<Model, 'rule'>): boolean | undefined => {
  const { data, previousData, error } = useQuery(MAY_CREATE, {
    variables: { model: rule },
    skip: !rule,
    fetchPolicy: 'cache-and-network',
  })
  // Without an answer, the create itself will give one.
  return !rule || error
    ? true
    : propertiesOf<{ mayCreate: boolean }>(data ?? previousData).mayCreate
}

export const NoAccess = () => (
  <Notice title={phrase('No access')}>
    <p>{phrase('You are not allowed to do this')}</p>
  </Notice>
)

export const IfMayRead = (props: { rule: string; children: ReactNode }) =>
  useMayRead()(props.rule) ? props.children : null

export const IfMayCreate = (props: {
  model: Pick<Model, 'rule'>
  children: ReactNode
}) => {
  const may = useMayCreate(props.model)
  if (may === undefined) return <CellLoading />
  return may ? props.children : <NoAccess />
}

/** A row from a service that has no rule says nothing, and so offers everything. */
export const mayDo = (
  { myActions }: ModelRow,
  action: 'update' | 'delete' | 'manage'
): boolean => myActions?.includes(action) ?? true
