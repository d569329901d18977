// A rule in JavaScript has no types, and a misspelt condition must not be passed over.

import {
  belongsTo,
  columnOf,
  enumValues,
  foreignKeyColumnsOf,
  keyColumnsOf,
  lowerFirst,
  targetOf,
  type Datamodel,
  type Model,
} from '../../datamodel'
import { propertiesOf } from '../../rules/unknown'

import { modelNamed, type Rules } from './policy'
import {
  ACTIONS,
  columnGrantsOf,
  everyGrantOf,
  grantsIn,
  type Conditions,
  type Rule,
} from './rule'

const KEYS = {
  rule: [
    ...ACTIONS,
    'pick',
    'write',
    'all',
    'team',
    'columns',
    'transitions',
    'softDelete',
    'mayWiden',
  ],
  team: [
    'members',
    'person',
    'active',
    'managers',
    'founder',
    'ranks',
    'invitations',
    'owner',
  ],
  grant:
    'anyone loggedIn self own colleagues with managers parent sees role where'.split(
      ' '
    ),
}

const unknownKeys = (value: object, known: string[]): string[] =>
  Object.entries(value).flatMap(([key, part]) => {
    if (!known.includes(key)) return `"${key}" is none of ${known.join(', ')}`
    return part ? [] : `"${key}" has no value`
  })

/** What is wrong with an app's rules, a sentence each. */
export const mistakesIn = (datamodel: Datamodel, rules: Rules): string[] => {
  const ruleOf = (model?: Model): Rule =>
    propertiesOf(model && rules[lowerFirst(model.name)])
  const behind = (model: Model | undefined, name: unknown) => {
    const column = model && columnOf(model, String(name))
    return column?.kind === 'object' ? targetOf(column, datamodel) : undefined
  }
  const peopleOf = (model: Model): Model | undefined => {
    const { members, person, owner } = ruleOf(model).team ?? {}
    const direct = behind(model, members ?? owner)
    return person ? behind(direct, person) : direct
  }
  const leadsBack = (model: Model, path: Model[]): boolean =>
    everyGrantOf(ruleOf(model))
      .flatMap(({ parent, sees }) => [parent, sees])
      .flatMap((name) => behind(model, name) ?? [])
      .some((next) => path.includes(next) || leadsBack(next, [...path, next]))

  const inGrant = (model: Model, grant: Conditions): unknown[] => [
    ...unknownKeys(grant, KEYS.grant),
    Object.keys(grant).length === 0 && 'a grant is empty',
    grant.with && !grant.colleagues && '"with" needs "colleagues"',
    grant.own &&
      !columnOf(model, grant.own) &&
      `${model.name} has no ${grant.own}`,
    ...[grant.parent, grant.sees].map(
      (name) =>
        name && !behind(model, name) && `${name} is no relation of its model`
    ),
    ...[grant.colleagues, grant.managers].map(
      (name) =>
        typeof name === 'string' &&
        !ruleOf(behind(model, name)).team &&
        `${name} leads to no model whose rule has "team"`
    ),
    grant.managers === true &&
      !ruleOf(model).team &&
      `"managers" must name a relation`,
    grant.colleagues === true &&
      !ruleOf(model).team &&
      !everyGrantOf(ruleOf(model)).some(({ self }) => self) &&
      !datamodel.models.some((each) => peopleOf(each) === model) &&
      `"colleagues" must name a relation`,
  ]

  const inColumn = (
    model: Model,
    [name, rule]: [string, unknown]
  ): unknown[] => {
    const keys = [
      ...keyColumnsOf(model),
      ...foreignKeyColumnsOf(model),
      ...datamodel.models
        .flatMap(belongsTo)
        .flatMap(
          (each) => (each.type === model.name && each.relationToFields) || []
        ),
    ]
    const own = propertiesOf(rule)
    return [
      ...unknownKeys(own, ['read', 'write']),
      Object.keys(own).length === 0 &&
        `the rule of ${name} has neither "read" nor "write"`,
      [undefined, 'object'].includes(columnOf(model, name)?.kind) &&
        `${model.name} has no column ${name}`,
      own.read &&
        keys.includes(name) &&
        `${name} is a key, which cannot be hidden`,
    ]
  }

  const inRanks = (holder: Model | undefined, ranks: object = {}): unknown[] =>
    Object.entries(ranks).map(([name, values], index) => {
      const column = holder && columnOf(holder, name)
      if (!column || index > 0 || !Array.isArray(values))
        return '"ranks" needs one column of its memberships, with a list'
      const all = enumValues(datamodel, column.type)
      return (
        all.length > 0 &&
        String([...all].sort()) !== String([...values].sort()) &&
        `"ranks" must list ${all.join(', ')}`
      )
    })

  const inRule = (model: Model, rule: Rule): unknown[] => [
    ...unknownKeys(rule, KEYS.rule),
    ...[
      ...everyGrantOf(rule),
      ...columnGrantsOf(rule),
      ...Object.values(rule.transitions ?? {}).flatMap(grantsIn),
    ].flatMap((grant) => inGrant(model, grant)),
    ...Object.entries(rule.columns ?? {}).flatMap((entry) =>
      inColumn(model, entry)
    ),
    ...[rule.softDelete ?? [], rule.mayWiden ?? []]
      .flat()
      .map((name) => !columnOf(model, name) && `${model.name} has no ${name}`),
    leadsBack(model, [model]) && 'its parents lead in a circle',
    ...(rule.team
      ? [
          ...unknownKeys(rule.team, KEYS.team),
          ...inRanks(behind(model, rule.team.members), rule.team.ranks),
          keyColumnsOf(model).length !== 1 &&
            'a team needs a key of one column',
          (!peopleOf(model) ||
            (rule.team.owner && !behind(model, rule.team.owner))) &&
            `"team" must name its relations to people`,
        ]
      : []),
  ]

  return Object.entries(rules).flatMap(([name, rule]) => {
    const model = modelNamed(datamodel, name)
    // A rule for no model opens nothing. The drift check names it.
    const found = model ? inRule(model, propertiesOf(rule)) : []
    return [...new Set(found.filter(Boolean))].map(
      (mistake) => `The access rule "${name}" is wrong: ${mistake}.`
    )
  })
}
