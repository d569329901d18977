// What an update changes for callers: in the SDL, and in the rules of the schema. Also the tests that it takes away.

import {
  print,
  type EnumValueDefinitionNode,
  type FieldDefinitionNode,
  type NameNode,
} from 'graphql'
import difference from 'lodash/difference.js'
import ts from 'typescript'

import { propertiesOf } from '../../../rules/unknown'
import type { Source } from '../../app'
import { descendants, parse } from '../../code'
import { definitionsIn } from '../../sdl'
import { callsOf, chainOf, stringsIn } from '../../syntax'

const oneLine = (text: string): string =>
  text
    .replace(/\s+/g, ' ')
    .replace(/,? ?([)}\]])/g, '$1')
    .replace(/([({[]) /g, '$1')

const inSdl = (source: Source): [string, string][] =>
  definitionsIn(source).flatMap((each) => {
    const {
      name,
      fields = [],
      values = [],
    } = propertiesOf<
      { name: NameNode } & Record<
        'fields' | 'values',
        (FieldDefinitionNode | EnumValueDefinitionNode)[]
      >
    >(each)
    return [...fields, ...values].map((node): [string, string] => [
      `${name?.value}.${node.name.value}`,
      oneLine(print({ ...node, description: undefined })),
    ])
  })

const inSchema = (source: Source): [string, string][] =>
  descendants(parse(source))
    .filter(ts.isPropertyAssignment)
    .filter(
      ({ parent: { parent: call } }) =>
        ts.isCallExpression(call) &&
        chainOf(call.expression).join('.') === 'z.object'
    )
    .map((rule) => [
      `The rule of ${rule.name.getText()}`,
      oneLine(rule.initializer.getText()),
    ])

const testsIn = (source: Source): string[] =>
  callsOf(source, 'scenario').flatMap((call) => stringsIn(call.arguments[0]))

/** A line for each thing that `after` has otherwise than `before`. Other files give none. */
export const differencesBetween = (
  file: string,
  [before, after]: string[]
): string[] => {
  if (file.includes('.test.')) {
    const [old, now] = [before, after].map((text) => testsIn({ file, text }))
    return difference(old, now).map(
      (title) => `The test “${title}” is gone from ${file}`
    )
  }
  const read = file.includes('.sdl.')
    ? inSdl
    : file.includes('/common/models/')
      ? inSchema
      : () => []
  const [old, now] = [before, after].map(
    (text) => new Map(read({ file, text }))
  )
  return [...new Set([...old.keys(), ...now.keys()])].flatMap((name) => {
    if (old.get(name) === now.get(name)) return []
    if (!now.has(name)) return `${name} is gone. It was ${old.get(name)}`
    return old.has(name)
      ? `${name} was ${old.get(name)}, and is ${now.get(name)}`
      : `${name} is new: ${now.get(name)}`
  })
}
