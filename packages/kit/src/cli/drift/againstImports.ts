// An import is another door to a model's rows, and must not get round what guards the others.

import { print, type DefinitionNode, type FieldDefinitionNode } from 'graphql'

import type { Source } from '../app'
import { callsOf, chainOf, exportOf, hasKey } from '../syntax'

import { outputFields } from './againstCells'
import { nameOf } from './againstGraphQL'
import type { Finding } from './fields'
import { outrunsImport } from './traceInput'

/** Whether `own` directives may let in someone whom `other` keeps out. */
export const getsRound = (own = '', other = ''): boolean =>
  own !== other &&
  other !== '@skipAuth' &&
  !(other === '@requireAuth' && own.startsWith('@requireAuth'))

const directivesOf = ({ directives = [] }: FieldDefinitionNode): string =>
  directives.map(print).join(' ')

/** By the method of `recordsOf`. The second release's function of that name has no hooks to move code into. */
const importsRecords = (service: Source): boolean =>
  callsOf(service, 'importRows').some(
    ({ expression }) => chainOf(expression).length > 1
  )

/** What an import passes over, of a create or an update. */
export const againstImport = (
  mutation: FieldDefinitionNode,
  {
    services,
    definitions,
  }: { services: Source[]; definitions: DefinitionNode[] }
): Finding[] => {
  const [name, model] = [mutation.name.value, nameOf(mutation.type)]
  const service = services.find(
    (each) => exportOf(each, name) && importsRecords(each)
  )
  const isUpdate = name === `update${model}` && hasKey(service, 'updateSchema')
  if (!service || !(isUpdate || name === `create${model}`)) return []

  const where = `${model}.${name}`
  if (outrunsImport(service, name)) {
    const fix = `move that into ${isUpdate ? 'beforeUpdate' : 'beforeCreate'} or afterSave, or mark it "// drift-ignore: <reason>"`
    return [{ where, problem: 'it has code that an import does not run', fix }]
  }
  return (isUpdate ? outputFields(definitions, 'Mutation') : [])
    .filter(
      (each) =>
        each.name.value.startsWith('import') &&
        exportOf(service, each.name.value)
    )
    .filter((each) => getsRound(directivesOf(each), directivesOf(mutation)))
    .map((each) => ({
      where,
      problem: `${each.name.value} updates rows too, under another directive`,
      fix: 'give both the same, or take updateSchema out of the service and matchBy out of model.ts',
    }))
}
