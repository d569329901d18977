// What a model's file declares, read from its source: the file imports the app's database, so it cannot be loaded.

import ts from 'typescript'

import {
  belongsTo,
  hasOpenKey,
  lowerFirst,
  type Model,
} from '../../../datamodel'
import { CommandError } from '../../../shell/command'
import type { App } from '../../app'
import { definitionFileOf } from '../../definitions/files'
import { callsOf, exportOf, nodesIn, stringsIn, valuesOf } from '../../syntax'
import type { AppModels } from '../settings'

export interface Declarations {
  computed: string[]
  /** The columns that only a transition sets: the state, numbers, and the fields of its forms. */
  moved: string[]
  /** `input` is the name of a schema that `common/zod` exports. */
  transitions: { name: string; input?: string }[]
  /** The lists that freeze with it, if it can freeze at all. */
  frozenWith?: string[]
  hasChecks?: boolean
  /** Undefined if its file does not say. */
  history?: boolean
}

export const NOTHING_DECLARED: Declarations = {
  computed: [],
  moved: [],
  transitions: [],
}

/** By key: the values of the first object in this code, and not of those inside it. */
const entriesOf = (code?: ts.Node): Record<string, ts.Node> => {
  const object =
    code && [code, ...nodesIn(code)].find(ts.isObjectLiteralExpression)
  return Object.fromEntries(
    (object?.properties ?? []).flatMap((each) =>
      each.name && 'text' in each.name
        ? [
            [
              each.name.text,
              ts.isPropertyAssignment(each) ? each.initializer : each,
            ],
          ]
        : []
    )
  )
}

const textsIn = (node?: ts.Node): string[] =>
  node && ts.isStringLiteralLike(node) ? [node.text] : stringsIn(node)

const optionsIn = (app: App, { name }: Model): Record<string, ts.Node> => {
  const [call] = callsOf(
    app.source(definitionFileOf(app, lowerFirst(name))),
    'defineRecords'
  )
  return entriesOf(call?.arguments[1])
}

export const declarationsOf = (app: App, model: Model): Declarations => {
  const { computed, states, checks, history } = optionsIn(app, model)
  const { field, frozen, transitions: all } = entriesOf(states)
  const transitions = Object.entries(entriesOf(all)).map(([name, node]) => {
    const input = entriesOf(node).input
    if (input && !ts.isIdentifier(input))
      throw new CommandError(
        `The input of the transition ${name} is written in place, where the form cannot reach it. Export it beside its model's schema, and give its name.`
      )
    return { name, input: input?.getText() }
  })
  const asked = transitions.flatMap(({ input }) =>
    input
      ? app
          .sources('api/src/lib/common', /\.[jt]s$/)
          .flatMap((source) => Object.keys(entriesOf(exportOf(source, input))))
      : []
  )
  return {
    computed: Object.keys(entriesOf(computed)),
    moved: [
      ...textsIn(field),
      ...valuesOf(all, 'column').flatMap(textsIn),
      ...asked,
    ],
    transitions,
    frozenWith: frozen && stringsIn(entriesOf(frozen).with),
    hasChecks: Boolean(checks),
    history: history && history.kind !== ts.SyntaxKind.FalseKeyword,
  }
}

/** What the declarations around a model mean for its files. */
export const declaredAround = (
  model: Model,
  inlines: Model[],
  { declaredIn, policy }: AppModels
) => {
  const own = declaredIn(model)
  const isHistoryUsual = Boolean(policy.teamPathOf(model)) && hasOpenKey(model)
  // A write can set off the checks of any row that it belongs to.
  const reached = new Set([model, ...inlines])
  for (const each of reached)
    for (const relation of belongsTo(each)) reached.add(policy.target(relation))
  return {
    hasHistory: own.history ?? isHistoryUsual,
    isHistoryUsual,
    transitions: own.transitions,
    moved: own.moved,
    hasTotals: own.computed.length > 0 && inlines.length > 0,
    canFreeze:
      Boolean(own.frozenWith) ||
      belongsTo(model).some((each) =>
        declaredIn(policy.target(each)).frozenWith?.includes(
          policy.back(each).name
        )
      ),
    checked: [...reached]
      .filter((each) => declaredIn(each).hasChecks)
      .map(({ name }) => lowerFirst(name)),
  }
}

/** The columns in a model's `search`. */
export const searchedIn = (app: App, model: Model): string[] =>
  stringsIn(optionsIn(app, model).search)
