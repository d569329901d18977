import { require as requireTypeScript } from 'tsx/cjs/api'

import { lowerFirst, type Datamodel, type Model } from '../../datamodel'
import { thrown } from '../../rules/unknown'
import { mistakesIn } from '../../server/access/mistakes'
import type { Rules } from '../../server/access/policy'
import { CommandError } from '../../shell/command'
import type { App } from '../app'
import { inLanguage } from '../code'

export const ACCESS_FOLDER = 'api/src/lib/access'

export const ruleNameOf = ({ name }: Model): string =>
  lowerFirst(name).replace(/^index$/, 'indexRule')

export const ruleFileOf = (app: App, model: Model): string =>
  inLanguage(app, `${ACCESS_FOLDER}/${ruleNameOf(model)}.ts`)

/** The exports of api/src/lib/access, as they are. */
export const loadRules = (app: App): Rules => {
  const file = app.find(ACCESS_FOLDER)
  try {
    return file ? { ...requireTypeScript(app.at(file), __filename) } : {}
  } catch (error) {
    const [reason] = String(thrown(error).message).split('\nRequire stack')
    throw new CommandError(
      `${file} cannot be loaded: ${reason}\nA rule may import types, and other files by their relative paths.`
    )
  }
}

export const refuseMistakes = (datamodel: Datamodel, rules: Rules): void => {
  const mistakes = mistakesIn(datamodel, rules)
  if (mistakes.length > 0) throw new CommandError(mistakes.join('\n'))
}
