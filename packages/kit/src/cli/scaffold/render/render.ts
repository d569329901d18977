import fs from 'node:fs'
import path from 'node:path'

import template from 'lodash/template'

import { fieldInfo } from '../../../rules'
import type { Schema } from '../../../rules/internals'
import { schemaAt } from '../../../rules/layers'
import { CommandError } from '../../../shell/command'
import type { App, Source } from '../../app'
import { forApp } from '../../code'
import {
  definitionNameOf,
  exporting,
  MODELS_FOLDER,
} from '../../definitions/files'
import { loadDraft, loadSchemas } from '../../schemas'
import { exportOf } from '../../syntax'
import { pascal, type Names } from '../names'
import { quote } from '../plan/columnTypes'
import { planFor, type Plan } from '../plan/plan'
import type { AppModels } from '../settings'

import { block } from './block'
import { inputsOf, outputOf } from './inputs'
import { recordsOptions } from './recordsOptions'
import { samplesFor } from './samples'

/** A template's name, and the file that it becomes. */
export type Target = [template: string, file: string]

const TEMPLATES = path.join(__dirname, '../../templates/current')

/** From the app's own copy of the template, if it has one. */
export const renderOne = (
  app: App,
  [name, file]: Target,
  variables: object
): Promise<Source> => {
  const [side] = file.split('/')
  const theirs = `${side}/generators/heartwood/${name}.template`
  const text =
    app.read(theirs) ??
    fs.readFileSync(path.join(TEMPLATES, side, `${name}.template`), 'utf8')
  // As in EJS, a tag that ends in -%> takes its line's end along.
  const trimmed = text.replace(/-%>\r?\n/g, '%>')
  return (async () =>
    forApp(app, { file, text: template(trimmed)(variables) }))().catch(
    (error: Error) => {
      throw new CommandError(
        `${app.has(theirs) ? theirs : `The template ${name}`} cannot be made into ${file}: ${error.message}`
      )
    }
  )
}

export const schemaTarget = ({ one }: Names): Target => [
  'schema.ts',
  `api/src/lib/common/models/${one}.ts`,
]

const apiTargets = ({ many, table }: Plan): Target[] => [
  ['definition.ts', `${MODELS_FOLDER}/${definitionNameOf(table)}.ts`],
  ['sdl.ts', `api/src/graphql/${many}.sdl.ts`],
  ...['service', 'scenarios', 'test'].map(
    (name): Target => [
      `${name}.ts`,
      `api/src/services/${many}/${many}${name === 'service' ? '' : `.${name}`}.ts`,
    ]
  ),
]

/** Components or pages, each in a folder of its name. */
const webTargets = (
  { Name, Names }: Names,
  folder: string,
  templates: (string | false)[]
): Target[] =>
  templates.flatMap((each): Target[] => {
    if (!each) return []
    const file = each.replace(/Names?/, (word) =>
      word === 'Name' ? Name : Names
    )
    return [
      [
        `${each}.tsx`,
        `web/src/${folder}/${Name}/${file.replace('.test', '')}/${file}.tsx`,
      ],
    ]
  })

const targetsFor = (plan: Plan): Target[] => [
  ...apiTargets(plan),
  ['model.ts', `web/src/components/${plan.Name}/model.ts`],
  ...webTargets(plan, 'components', [
    'NamesCell',
    'NameCell',
    plan.canChange && 'NameForm',
    plan.canChange && 'NameForm.test',
  ]),
  ...webTargets(plan, 'pages', [
    'NamesPage',
    'NamePage',
    plan.canCreate && 'NewNamePage',
    plan.canImport && 'ImportNamesPage',
    plan.canChange && 'EditNamePage',
  ]),
]

export const renderSchema = (app: App, plan: Plan): Promise<Source> =>
  renderOne(app, schemaTarget(plan), { ...plan, block, quote })

/** Every file but the schema, which they follow. */
export const renderRest = async (
  app: App,
  {
    plan,
    appModels,
    schemaFile,
  }: { plan: Plan; appModels: AppModels; schemaFile: Source }
): Promise<{ files: Source[]; notices: string[] }> => {
  const draft = loadDraft(app, schemaFile) as Record<string, Schema | undefined>
  const schema = draft[`${plan.one}Schema`]
  if (!schema)
    throw new CommandError(
      `${schemaFile.file} no longer exports ${plan.one}Schema.`
    )

  const inputs = inputsOf(schema, plan.fields)
  const samples = samplesFor(plan, {
    appModels,
    schema,
    // A sample starts in the first state, though an old row may not.
    inputs: inputs.filter(({ name }) => !plan.moved.includes(name)),
  })
  const inlines = plan.inlines.map((inline) => {
    const row = schemaAt(schema, `${inline.name}.0`)
    return { ...inline, inputs: row ? inputsOf(row, inline.fields) : [] }
  })
  const personSchema = draft[`${plan.one}PersonSchema`]
  const hasOutputs = Boolean(draft[`${plan.one}Outputs`])
  const pickers = [plan, ...plan.inlines].flatMap(({ links }) => links)
  const variables = {
    ...plan,
    ...{
      inputs,
      inlines,
      samples,
      block,
      quote,
      outputOf,
      fieldInfo,
      exporting,
    },
    personInputs: personSchema
      ? inputsOf(personSchema, plan.people?.fields ?? [])
      : [],
    childPlans: plan.tables.map(({ name, target }) => [
      name,
      planFor(target.model, appModels),
    ]),
    hasLinkLists: plan.links.some(({ column }) => column.isList),
    hasMail: Boolean(
      exportOf(app.source(app.find('api/src/lib/mail/outbox')), 'mail')
    ),
    hasPickers: pickers.length > 0,
    hasOutputs,
    transitions: plan.transitions.map(({ name, input }) => {
      const form =
        input &&
        ((draft[input] ?? loadSchemas(app)[input]) as Schema | undefined)
      if (input && !form)
        throw new CommandError(
          `common/zod.ts does not export ${input}, the input of ${name}.`
        )
      return {
        name,
        input,
        Verb: pascal(name),
        inputs: form && inputsOf(form, plan.fields),
      }
    }),
    options: recordsOptions(plan, inputs, hasOutputs),
  }
  return {
    files: await Promise.all(
      targetsFor(plan).map((target) => renderOne(app, target, variables))
    ),
    notices: samples.unfit.map(
      (name) =>
        `No sample value fits the rule of ${name}. Put one into the scenarios and the tests.`
    ),
  }
}
