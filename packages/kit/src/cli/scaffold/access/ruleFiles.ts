// The files of api/src/lib/access, and those that tell the pages of them.

import { inspect } from 'node:util'

import { lowerFirst, targetOf, type Model } from '../../../datamodel'
import type { Rule } from '../../../server/access/rule'
import { ACCESS_FOLDER, ruleFileOf, ruleNameOf } from '../../access/files'
import { ruleInWords } from '../../access/words'
import type { App, Source } from '../../app'
import type { Changes } from '../../changes'
import { apiModule, formatted, inLanguage } from '../../code'
import { isKeyword } from '../names'
import { renderOne, type Target } from '../render/render'
import { PROPOSED_FILE, readProposed, type AppModels } from '../settings'

import { isBareJoin } from './joins'
import { shutOutOf, unusedRelationsOf } from './shutOut'

const SHARED: Target[] = [
  ['access.sdl.ts', 'api/src/graphql/access.sdl.ts'],
  ['access.ts', 'api/src/services/access/access.ts'],
]

const sourceOf = (value: unknown): string =>
  inspect(value, { depth: null, breakLength: Infinity, compact: true })

const renderRule = (
  app: App,
  appModels: AppModels,
  [model, rule]: [Model, Rule]
): Promise<Source> => {
  const { team, ...rest } = rule
  const members = model.fields.find(({ name }) => name === team?.members)
  const entries = (value: object): string =>
    `{\n${Object.entries(value)
      .map(
        ([key, part]) =>
          `${key}: ${key === 'team' ? entries(part) : sourceOf(part)},\n`
      )
      .join('')}}`
  const table = lowerFirst(model.name)
  return renderOne(
    app,
    ['rule.ts', `${ACCESS_FOLDER}/${ruleNameOf(model)}.ts`],
    {
      table,
      isKeyword: isKeyword(table),
      types: [
        model,
        ...(members ? [targetOf(members, appModels.datamodel)] : []),
      ]
        .map(({ name }) => `Prisma.${name}WhereInput`)
        .join(', '),
      rule: entries({ ...(team && { team }), ...rest }),
    }
  )
}

/** The models whose rules this one's code depends on: what it points to, lists, follows or takes along. */
const neighboursOf = (
  model: Model,
  { policy, datamodel }: AppModels
): Model[] => {
  const related = (each: Model, fits = (_name: string) => true): Model[] =>
    each.fields
      .filter(({ kind, name }) => kind === 'object' && fits(name))
      .flatMap((column) => targetOf(column, datamodel) ?? [])
  const near = related(model)
  const all = new Set([
    model,
    ...near,
    ...near.filter(isBareJoin).flatMap((each) => related(each)),
  ])

  const taken = new Set([model])
  for (const each of taken) {
    for (const column of each.fields.filter(({ kind }) => kind === 'object')) {
      if (policy.back(column)?.relationOnDelete === 'Cascade')
        taken.add(policy.target(column))
    }
  }
  for (const each of taken) all.add(each)
  for (const each of all) {
    const team = policy.teamAt(each)
    for (const column of policy.followed(each)) all.add(policy.target(column))
    if (team?.members) all.add(team.members.model).add(team.login)
  }
  return [...all]
}

/** Adds the rules that a model's code needs and the app lacks, and says what they are. */
export const addRules = async (
  app: App,
  changes: Changes,
  { model, appModels }: { model: Model; appModels: AppModels }
): Promise<string[]> => {
  const notices: string[] = []
  const index =
    app.find(ACCESS_FOLDER) ?? inLanguage(app, `${ACCESS_FOLDER}/index.ts`)
  const exports = new Set(
    String(changes.get(index) ?? app.read(index) ?? '')
      .trimEnd()
      .split('\n')
  )
  const proposed: Record<string, string[]> = changes.has(PROPOSED_FILE)
    ? JSON.parse(String(changes.get(PROPOSED_FILE)))
    : readProposed(app)
  let isNew = false

  for (const each of neighboursOf(model, appModels)) {
    const proposal = appModels.proposalFor(each)
    const file = ruleFileOf(app, each)
    if (
      !proposal ||
      (each !== model && Object.keys(proposal.rule).length === 0)
    )
      continue
    const { text } = await renderRule(app, appModels, [each, proposal.rule])
    const words = ruleInWords(appModels.policy, each).map(
      (line) => `\n    ${line}`
    )
    if (each === model)
      notices.unshift(
        ...proposal.why,
        `Its access rule is yours from now on, in ${file}:${words.join('')}`,
        ...shutOutOf(appModels.policy, model),
        ...unusedRelationsOf(appModels.policy, model, appModels.login)
      )
    else if (!changes.has(file) && !appModels.isInRun(each))
      notices.push(
        `It needs a rule for ${each.name}, which is now in ${file}. ${proposal.why.join(' ')}`
      )

    changes.set(file, text)
    if (!app.has(file))
      exports.add(`export * from '${apiModule(app, `./${ruleNameOf(each)}`)}'`)
    proposed[each.name] = text.split('\n')
    isNew = true
  }
  if (isNew) {
    const lines = [...exports].filter(Boolean)
    const isPlain = lines.every((line) => line.startsWith('export * from'))
    const text = `${(isPlain ? lines.sort() : lines).join('\n')}\n`
    changes.set(index, await formatted(app, { file: index, text }))
    changes.set(PROPOSED_FILE, `${JSON.stringify(proposed, null, 1)}\n`)
  }

  for (const target of SHARED) {
    if (app.find(target[1].replace(/\.ts$/, ''))) continue
    const { file, text } = await renderOne(app, target, {})
    changes.set(file, text)
  }
  return notices
}
