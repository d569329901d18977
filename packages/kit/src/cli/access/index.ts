import ts from 'typescript'

import { lowerFirst, type Model } from '../../datamodel'
import { policyOf } from '../../server/access/policy'
import { command } from '../../shell/command'
import { API_CODE, findApp, type Source } from '../app'
import { readDatamodel } from '../prismaModels'
import { findModel } from '../scaffold/settings'
import { callsOf, chainOf, nodesIn, stringsIn } from '../syntax'

import { loadRules, refuseMistakes } from './files'
import { ruleInWords } from './words'

/** Whether a service queries a model's table, and never asks for its filter. */
const goesAround = (source: Source, { name }: Model): boolean => {
  const table = lowerFirst(name)
  return (
    nodesIn(source)
      .filter(ts.isCallExpression)
      .map(({ expression }) => chainOf(expression))
      .some((chain) => chain.length === 3 && chain[1] === table) &&
    !callsOf(source, 'access.where').some(({ arguments: [first] }) =>
      stringsIn(first).includes(table)
    )
  )
}

command({
  help: `
Usage: yarn heartwood access [<Model>]

Prints who may do what, from the rules in api/src/lib/access. To pick a row is
to see its name and to point to it, which whoever may read it may do too.`,
  args: ['Model?'],

  async run([name]) {
    const app = findApp()
    const datamodel = await readDatamodel(app)
    const rules = loadRules(app)
    refuseMistakes(datamodel, rules)
    const policy = policyOf(datamodel, rules)
    const services = app.sources('api/src/services', API_CODE)

    for (const model of name
      ? [findModel(datamodel, name)]
      : datamodel.models) {
      const lines = [
        ...(policy.ruled.includes(model)
          ? ruleInWords(policy, model)
          : ['It has no rule, so it is closed.']),
        ...services
          .filter((source) => goesAround(source, model))
          .map(({ file }) => `Not under the rule: the queries of ${file}.`),
      ]
      console.log([model.name, ...lines].join('\n  '))
    }
  },
})
