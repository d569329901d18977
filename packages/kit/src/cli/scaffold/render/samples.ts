// Valid data for the generated tests, and what they should find, as source text.

import { columnOf, type Model } from '../../../datamodel'
import { schemaAt } from '../../../rules'
import { hasChecks, type Schema } from '../../../rules/internals'
import { isCrossChecked } from '../../../rules/update'
import {
  everyGrantOf,
  grantsIn,
  type Operation,
} from '../../../server/access/rule'
import { sampleFor } from '../../../sheet/sample'
import { plainStanding } from '../access/teamRoles'
import { quote } from '../plan/columnTypes'
import type { Plan } from '../plan/plan'
import type { Link } from '../plan/relations'
import type { AppModels } from '../settings'

import { block } from './block'
import { choiceFitting, FIRST_FREE } from './crossFields'
import { mayDo, rolesNeeded, type Person } from './expectations'
import { inputsOf, type Input } from './inputs'
import { literal, scenarioFor } from './scenario'

export const samplesFor = (
  plan: Plan,
  {
    appModels,
    schema,
    inputs,
  }: { appModels: AppModels; schema: Schema; inputs: Input[] }
) => {
  const { login, policy } = appModels
  const { model } = plan
  const unfit = new Set<string>()

  const valueOf = ({ name, rule, field }: Input, n: number): unknown => {
    const value = sampleFor(rule, n, field?.type?.sample(n))
    if (value === undefined) unfit.add(name)
    return value ?? field?.type?.sample(n)
  }
  const scenario = scenarioFor({
    appModels,
    subject: model,
    inputFor(column, n) {
      const input = inputs.find(({ field }) => field?.column === column)
      return input && !input.field?.file
        ? { value: valueOf(input, n) }
        : undefined
    },
  })

  const team = policy.teamPathOf(model)?.team
  const links = [plan, ...plan.inlines].flatMap((each) => each.links)
  const others = links.map(({ target }) => target.model)
  const roles = rolesNeeded(policy, model, others)
  const cast = {
    policy,
    roles,
    standing: team ? plainStanding(team, appModels.datamodel) : {},
  }
  const needsLogin =
    [model, ...others].some((each) =>
      everyGrantOf(policy.ruleOf(each)).some(({ anyone }) => !anyone)
    ) ||
    plan.fields.some(({ setOnCreate }) => setOnCreate?.startsWith('loginId'))
  const people: Person[] = [
    'owner',
    ...(team ? ['colleague' as const] : []),
    'stranger',
  ]
  if (login && needsLogin)
    for (const who of [...people, 'newcomer' as const])
      scenario.rowOf(login, who)

  // A manager's own membership would be the last one, which cannot go.
  const holder: Person = policy.membershipOf(model) ? 'colleague' : 'owner'
  const [mine, theirs] = [holder, 'stranger' as const].map((who) =>
    scenario.rowOf(model, who)
  )
  const may = (
    who: Person,
    operation: Operation,
    of: [Model, Person] = [model, holder]
  ) => mayDo(cast, of[0], { who, operation, holder: of[1] })

  /** A value for a picker: `who`'s row of its target. */
  const choiceOf = ({ target, column }: Link, who: Person): string => {
    const row = scenario.rowOf(target.model, who)
    const key = target.key.map((name) => `${row}.${name}`).join(', ')
    const isPlain =
      target.key.length === 1 &&
      (column.isList ||
        ['Int', 'String'].includes(
          columnOf(target.model, target.key[0])?.type ?? ''
        ))
    const value = isPlain ? key : `addressOf(${key})`
    return column.isList ? `[${value}]` : value
  }
  /** A row to choose would take a row of the model under test, which the newcomer has yet to create. */
  const comesAfter = ({ target }: Link): boolean =>
    model !== login && scenario.needs(target.model, model)

  const isWritable = (name: string, of = model): boolean => {
    const { read, write = read } = policy.columnRulesOf(of)[name] ?? {}
    const question = {
      who: 'owner',
      operation: 'update',
      holder: 'owner',
    } as const
    return (
      !write ||
      Boolean(mayDo(cast, of, { ...question, grants: grantsIn(write) }))
    )
  }
  const plain = inputs.filter(
    ({ field, name }) =>
      field &&
      isWritable(name) &&
      !plan.links.some(({ input }) => input === name)
  )
  const start = Object.fromEntries(
    inputs.map((each) => [
      each.name,
      plain.includes(each) || each.required ? FIRST_FREE : 0,
    ])
  )
  const fitting = hasChecks(schema)
    ? choiceFitting(schema, { inputs, start, valueOf, free: plain })
    : start
  if (!fitting) unfit.add(`${plan.one}Schema as a whole`)
  const serialOf = (input: Input): number =>
    inputs.includes(input) ? (fitting ?? start)[input.name] : FIRST_FREE

  const typed = (own: Input[], ownLinks: Link[], isRow = false): string[] =>
    own.flatMap((input) => {
      const link = ownLinks.find((each) => each.input === input.name)
      const inline = plan.inlines.find(
        ({ name }) => !isRow && name === input.name
      )
      if (!isRow && !isWritable(input.name)) return []
      if (inline) {
        const row = inputsOf(
          schemaAt(input.rule, '0') as Schema,
          inline.fields
        ).filter(
          ({ name }) =>
            name !== inline.key.name && isWritable(name, inline.target.model)
        )
        return `${input.name}: [${block(typed(row, inline.links, true))}]`
      }
      if (login && !isRow && input.name === plan.person?.name)
        return `${input.name}: ${scenario.rowOf(login, 'stranger')}.${plan.person.by}`
      if (input.field?.file)
        return input.required
          ? `${input.name}: new File(['Text'], 'a.txt')`
          : []
      if (!link) {
        if (plain.includes(input) && !serialOf(input)) return []
        const column = input.field?.column
        return `${input.name}: ${literal(valueOf(input, serialOf(input) || FIRST_FREE), column?.kind === 'enum' ? column : undefined)}`
      }
      // A role may open every team, and then none is filled in.
      const isOneOfMany = link.column === plan.teamRelation && roles.length > 0
      const parents = policy.followed(model)
      const isOneParent = parents.length > 1 && link.column === parents[0]
      const isWanted =
        (input.required || link.column.isList || isOneOfMany || isOneParent) &&
        !comesAfter(link)
      return isWanted ? `${input.name}: ${choiceOf(link, 'newcomer')}` : []
    })

  // A team takes its memberships along, but not its branches.
  const membersKey =
    team?.model === model && team.person?.isList
      ? team.members?.back
      : undefined
  const mayCreate =
    plan.canCreate && may('newcomer', 'create', [model, 'newcomer'])
  const creates =
    mayCreate &&
    plan.canChange &&
    !scenario.isFull(model) &&
    inputs.every(({ name, required }) => !required || isWritable(name))
  // Its key is left out, for the server to fill in.
  if (plan.teamRelation && team) scenario.rowOf(team.model, 'newcomer')
  const input = plan.canChange ? block(typed(inputs, plan.links)) : ''
  const foreign = plan.links
    .filter(
      (link) =>
        creates &&
        inputs.some(({ name }) => name === link.input) &&
        isWritable(link.input) &&
        !comesAfter(link)
    )
    .filter(
      ({ target }) =>
        may('newcomer', 'pick', [target.model, 'stranger']) === false
    )
    .map((link) => ({
      name: link.input,
      label: link.name,
      value: choiceOf(link, 'stranger'),
    }))

  const formValues = inputs.flatMap((each) =>
    serialOf(each)
      ? `${each.name}: ${quote(valueOf(each, serialOf(each)))}`
      : []
  )
  const keyOf = (row: string): string =>
    `{ ${plan.key.name}: ${plan.key.isPlain ? `${row}.${plan.key.name}` : `addressOf(${plan.keyFields.map(({ name }) => `${row}.${name}`)})`} }`
  const seen = scenario
    .holdersOf(model)
    .map((each) => may('owner', 'read', [model, each]))
  const actions = plan.canChange
    ? (['read', 'update', 'delete'] as const)
    : (['read'] as const)

  const trialsOf = (cast: Person[]) =>
    cast
      .map((who) => ({
        who,
        may: Object.fromEntries(actions.map((each) => [each, may(who, each)])),
      }))
      .filter((each) => !Object.values(each.may).includes(undefined))

  return {
    tables: scenario.tables(),
    /** Source text that logs a person in, or "". */
    logIn(who: Person): string {
      const own = who === 'owner' || who === 'newcomer' ? roles : []
      const row = login && needsLogin ? scenario.rowOf(login, who) : ''
      if (own.length === 0 && row) return `mockCurrentUser(${row})`
      return roles.length > 0
        ? `mockCurrentUser({ ${row && `...${row}, `}roles: ${quote(own)} } as never)`
        : ''
    },
    mine,
    /** The arguments that find the owner's row, and the stranger's. */
    myKey: keyOf(mine),
    theirKey: keyOf(theirs),
    /** How many rows the owner sees. Undefined if the rule is not that plain. */
    count: seen.includes(undefined) ? undefined : seen.filter(Boolean).length,
    /** What each person may do to the owner's row. */
    trials:
      (login && needsLogin) || roles.length > 0
        ? trialsOf(people)
        : trialsOf(['owner']).map((each) => ({ ...each, isAnyone: true })),
    /** Whether the owner's own login or membership refers to that row, and so keeps it from being deleted. */
    isHeld: Boolean(
      (login &&
        needsLogin &&
        model !== login &&
        scenario.needs(login, model)) ||
        (membersKey?.isRequired && membersKey.relationOnDelete !== 'Cascade')
    ),
    creates,
    createsBlank: mayCreate && !plan.canChange,
    updates: plan.canChange && may('owner', 'update'),
    /** A mutation's input that clashes with no scenario row, and the same for the form. */
    input,
    formValues: block(formValues),
    foreign,
    needed: plain.find(({ required }) => required),
    changed: plain.find(
      (each) =>
        serialOf(each) &&
        !plan.keyFields.some((field) => field === each.field) &&
        !policy.columnRulesOf(model)[each.name] &&
        !each.field?.file &&
        !(each.field?.column.isUnique && scenario.isFull(model)) &&
        !isCrossChecked(schema, each.name)
    ),
    duplicate: plain.find(
      ({ field }) => field?.column.isUnique || field?.column.isId
    ),
    /** The fields whose rules no sample fits. */
    unfit: [...unfit],
  }
}
