import { type DefinitionNode, type FieldDefinitionNode } from 'graphql'
import * as z from 'zod'

import {
  enumValues,
  lowerFirst,
  primaryKeyOf,
  upperFirst,
  type Datamodel,
} from '../../datamodel'
import { differencesOf } from '../../rules/differences'
import { propertiesOf } from '../../rules/unknown'
import { createSchemaOf } from '../../rules/update'
import type { Rules } from '../../server/access/policy'
import type { Rule } from '../../server/access/rule'
import type { Source } from '../app'
import { definitionsIn } from '../sdl'

import { againstCells, outputFields, unknownSelections } from './againstCells'
import {
  againstGraphQL,
  graphQLEnum,
  inputFields,
  nameOf,
} from './againstGraphQL'
import { againstImport } from './againstImports'
import { againstOutput, strayInputs } from './againstOutputs'
import { againstPrisma } from './againstPrisma'
import { fieldsOf, type Finding, type Schema } from './fields'
import { findResolver } from './traceInput'

export interface Project {
  datamodel: Datamodel
  /** The exports of common/zod.ts. */
  schemas: Record<string, unknown>
  /** The exports of api/src/lib/access. */
  rules?: Rules
  sdl: Source[]
  services: Source[]
  /** The files of api/src/lib/models. */
  models?: Source[]
  /** The web side's components. */
  web?: Source[]
}

type Parsed = Project & { definitions: DefinitionNode[] }

const isSchema = (value: unknown): value is Schema =>
  value instanceof z.core.$ZodType

/** The model that stores a schema: Post for `postSchema`, or the one that it declares. */
const modelFor = (
  schemaName: string,
  schema: Schema,
  { models }: Datamodel
) => {
  const wanted =
    differencesOf(schema).model ??
    schemaName.replace(/^(create|update)(?=[A-Z])|Schema$/g, '')
  return models.find(({ name }) => name.toLowerCase() === wanted.toLowerCase())
}

const checkMutation = (
  mutation: FieldDefinitionNode,
  project: Parsed
): Finding[] => {
  const { definitions, datamodel } = project
  const name = mutation.name.value
  const model = nameOf(mutation.type)
  const returned = datamodel.models.find((each) => each.name === model)
  const keys = (returned ? [returned] : datamodel.models).map(
    (each) => primaryKeyOf(each)?.name
  )

  // A key only finds a row, and `expected` is only compared. The rest may end up stored.
  const args = (mutation.arguments ?? []).filter(
    (arg) =>
      !/^(id|changeIds|expected)$|Id$/.test(arg.name.value) &&
      !keys.includes(arg.name.value)
  )
  const trace = findResolver(project.services, name)
  if (args.length === 0 || trace === 'ignored') return []
  if (!trace) {
    const fix = `export it as a function from api/src/services, or mark it "// drift-ignore: <reason>"`
    return [
      {
        where: `${model}.${name}`,
        problem: 'its resolver could not be found',
        fix,
      },
    ]
  }

  const skipped = againstImport(mutation, project)
  if (skipped.length > 0) return skipped

  return args.flatMap((arg): Finding[] => {
    const { schemas, rawUses } = trace(arg.name.value)
    const where = `${model}.${name}`
    const unvalidated = rawUses.slice(0, 1).map((place) => ({
      where,
      problem: `"${arg.name.value}" is used unvalidated at ${place}`,
      fix: `pass it to validateWithZod, and store only what that returns`,
    }))

    const type = nameOf(arg.type)
    const fields = inputFields(definitions, type)
    const input =
      fields.length > 0 ? { name: type, fields } : { name, fields: args }

    const isPlain =
      returned && schemas.length === 0 && /^(Create|Update)/.test(type)
    return unvalidated.concat(
      isPlain ? strayInputs({ input: type, model: returned }, project) : [],
      schemas.flatMap((schemaName) => {
        const schema = project.schemas[schemaName]
        if (!isSchema(schema)) {
          const problem = `it validates with ${schemaName}, which the form cannot share`
          return {
            where,
            problem,
            fix: 'export the schema from api/src/lib/common/zod.ts',
          }
        }
        // checkModels has not seen a schema that is named after no model.
        const unclaimed =
          returned &&
          name === `create${model}` &&
          !modelFor(schemaName, schema, datamodel)
        return [
          ...againstGraphQL(schema, input, {
            definitions,
            schemaName,
            where: model,
          }),
          ...(unclaimed
            ? againstPrisma(
                { schemaName, schema, model: returned, partial: false },
                datamodel
              )
            : []),
        ]
      })
    )
  })
}

const checkModels = ({ schemas, datamodel }: Project): Finding[] =>
  Object.entries(schemas).flatMap(([schemaName, schema]) => {
    if (!isSchema(schema) || createSchemaOf(schema)) return []
    const model = modelFor(schemaName, schema, datamodel)
    if (model) {
      const partial = schemaName.startsWith('update')
      return againstPrisma({ schemaName, schema, model, partial }, datamodel)
    }

    const where = differencesOf(schema).model
    const problem = `${schemaName} declares a model that Prisma does not have`
    return where
      ? { where, problem, fix: 'correct it in declareDifferences' }
      : []
  })

/** Each model's GraphQL type, which is named after the model or after its schema. */
const checkOutputs = (project: Parsed): Finding[] =>
  project.datamodel.models.flatMap((model) => {
    const [name, schema] =
      Object.entries(project.schemas).find(
        ([name, each]) =>
          isSchema(each) &&
          !createSchemaOf(each) &&
          modelFor(name, each, project.datamodel) === model &&
          outputFields(
            project.definitions,
            upperFirst(name.replace(/Schema$/, ''))
          ).length > 0
      ) ?? []
    const { notStored, unlikeColumn } = differencesOf(propertiesOf(schema))
    const edited = (schema ? fieldsOf(schema as Schema) : [])
      .filter(
        (field) =>
          field.kind !== 'password' &&
          !(field.name in { ...notStored, ...unlikeColumn })
      )
      .map((field) => field.name)
    const type = name ? upperFirst(name.replace(/Schema$/, '')) : model.name
    const { columns = {} } = propertiesOf<Rule>(
      project.rules?.[lowerFirst(model.name)]
    )
    const hidden = Object.keys(columns).filter((each) => columns[each]?.read)
    return againstOutput({ type, model, edited, hidden }, project)
  })

const checkEnums = ({ datamodel, definitions }: Parsed): Finding[] =>
  datamodel.enums.flatMap(({ name }) => {
    const inPrisma = enumValues(datamodel, name).sort().join(', ')
    const inGraphQL = graphQLEnum(definitions, name).sort().join(', ')
    const problem = `Prisma has ${inPrisma}, but GraphQL has ${inGraphQL}`
    return inGraphQL && inGraphQL !== inPrisma
      ? { where: name, problem, fix: 'give both enums the same values' }
      : []
  })

export const findDrift = (project: Project): Finding[] => {
  const parsed = { ...project, definitions: project.sdl.flatMap(definitionsIn) }
  const withWeb = { ...parsed, web: project.web ?? [] }
  const findings = [
    ...checkModels(project),
    ...checkEnums(parsed),
    ...checkOutputs(parsed),
    ...againstCells(withWeb),
    ...unknownSelections(withWeb),
    ...outputFields(parsed.definitions, 'Mutation').flatMap((each) =>
      checkMutation(each, parsed)
    ),
  ]
  return [
    ...new Map(
      findings.map((each) => [each.where + each.problem, each])
    ).values(),
  ]
}
