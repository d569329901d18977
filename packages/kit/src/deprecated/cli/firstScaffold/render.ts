// The first release's shape: for an app that has edited its templates, and for models that it wrote.

import fs from 'node:fs'
import path from 'node:path'

import type { App, Source } from '../../../cli/app'
import { inLanguage } from '../../../cli/code'
import { namesFor, pascal, wordsOf } from '../../../cli/scaffold/names'
import {
  apiTargets,
  renderOne,
  schemaTarget,
  TEMPLATES,
  webTargets,
  type Target,
} from '../../../cli/scaffold/render/render'
import { lowerFirst, type Datamodel, type Model } from '../../../datamodel'

import { planFor } from './plan'

/** The first release's templates that the app has changed. */
export const editedClassicTemplates = (app: App): string[] =>
  ['api', 'web'].flatMap((side) =>
    app
      .sources(`${side}/generators/${TEMPLATES.classic.folder}`, /\.template$/)
      .filter(({ file, text }) => {
        const own = path.join(TEMPLATES.classic.own, side, path.basename(file))
        return (
          fs.existsSync(own) &&
          fs.readFileSync(own, 'utf8') !== text.replaceAll('\r\n', '\n')
        )
      })
      .map(({ file }) => file)
  )

/** Whether a model has the first release's files. */
export const isClassic = (app: App, model: Model, plural?: string): boolean => {
  const has = (file: string): boolean => app.has(inLanguage(app, file))
  const Name = pascal(model.name)
  return (
    has(`web/src/components/${Name}/${Name}Actions/${Name}Actions.tsx`) &&
    has(schemaTarget(namesFor(model.name, plural))[1])
  )
}

/** The spellings that Redwood's generator gave every template. */
const spellingsOf = (Name: string, Names: string): object =>
  Object.assign(
    { name: Name, pascalName: Name, camelName: lowerFirst(Name) },
    ...Object.entries({ singular: Name, plural: Names }).map(
      ([number, name]) => ({
        [`${number}PascalName`]: name,
        [`${number}CamelName`]: lowerFirst(name),
        [`${number}ParamName`]: wordsOf(name).replaceAll(' ', '-'),
        [`${number}ConstantName`]: wordsOf(name)
          .replaceAll(' ', '_')
          .toUpperCase(),
      })
    )
  )

export const renderClassic = async (
  app: App,
  datamodel: Datamodel,
  wanted: { name: string; plural?: string }
) => {
  const plan = planFor(datamodel, wanted)
  const options: Target = [
    'options.ts',
    `web/src/components/${plan.Name}/${plan.Name}Form/options.ts`,
  ]
  const targets = [
    schemaTarget(plan.names),
    ...apiTargets(plan.names),
    ...webTargets(plan.names, 'components', [
      'NameForm',
      'NameForm.test',
      'NameActions',
      'NameCell',
      'NamesCell',
      'EditNameCell',
    ]),
    ...(plan.relations.length > 0 ? [options] : []),
    ...webTargets(plan.names, 'pages', [
      'NamesPage',
      'NamePage',
      'NewNamePage',
      'EditNamePage',
    ]),
  ]
  const variables = { ...spellingsOf(plan.Name, plan.Names), ...plan }
  const files: Source[] = await Promise.all(
    targets.map((target) =>
      renderOne(app, target, { set: 'classic', variables })
    )
  )
  return { plan, files }
}
