// Which of the SDL's mutations are a model's.

import {
  Kind,
  type DefinitionNode,
  type FieldDefinitionNode,
  type TypeNode,
} from 'graphql'

import type { Datamodel, Model } from '../../../datamodel'
import { outputFields } from '../../drift/againstCells'
import { inputFields, nameOf } from '../../drift/againstGraphQL'
import { pascal } from '../names'

/** One argument of a mutation, whose type is an input object. */
export interface Door {
  mutation: string
  argument: string
  /** The input's name. */
  type: string
  /** What makes the input's schema the argument's, such as `.array()` for a list. */
  wrapping: string
}

const wrappingOf = (type: TypeNode): string => {
  const inner = type.kind === Kind.NON_NULL_TYPE ? type.type : type
  return (
    (inner.kind === Kind.LIST_TYPE ? `${wrappingOf(inner.type)}.array()` : '') +
    (inner === type ? '.nullish()' : '')
  )
}

/** The model that it returns, or else the longest whose name is in its own or its inputs'. */
const modelOf = (
  mutation: FieldDefinitionNode,
  { models }: Datamodel
): Model | undefined => {
  const names = [
    mutation.name.value,
    ...(mutation.arguments ?? []).map(({ type }) => nameOf(type)),
  ]
  return (
    models.find(({ name }) => name === nameOf(mutation.type)) ??
    models
      .filter(({ name }) =>
        names.some((each) =>
          new RegExp(`${pascal(name)}(?![a-rt-z])`).test(each)
        )
      )
      .sort((a, b) => b.name.length - a.name.length)[0]
  )
}

export const mutationsOf = (
  model: Model,
  {
    definitions,
    datamodel,
  }: { definitions: DefinitionNode[]; datamodel: Datamodel }
) => {
  const own = outputFields(definitions, 'Mutation').filter(
    (each) => modelOf(each, datamodel) === model
  )
  const args = own.flatMap(({ name, arguments: all = [] }) =>
    all.map(({ name: argument, type }) => ({
      mutation: name.value,
      argument: argument.value,
      type: nameOf(type),
      wrapping: wrappingOf(type),
    }))
  )
  const isInput = ({ type }: Door): boolean =>
    inputFields(definitions, type).length > 0
  return {
    names: own.map(({ name }) => name.value),
    doors: args.filter(isInput),
    /** Values that come on their own, beside the keys. */
    loose: args.filter(
      (each) => !isInput(each) && !/^(id|expected)$|Id$/.test(each.argument)
    ),
  }
}
