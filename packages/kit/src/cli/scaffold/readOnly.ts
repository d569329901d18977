import { createInterface } from 'node:readline/promises'

import type { App } from '../app'

import { appModelsFor, type Request } from './appModels'

/** Asks at the terminal which models only a system writes. The suggestions are typed in already. */
export const askForReadOnly = async (
  app: App,
  request: Request
): Promise<string | undefined> => {
  const { datamodel, proposalFor } = await appModelsFor(app, request)
  const proposed = datamodel.models.filter(proposalFor)
  if (proposed.length === 0) return undefined
  const suggested = proposed.filter((model) =>
    proposalFor(model)?.by.includes('Read-only')
  )

  const terminal = createInterface(process.stdin, process.stdout)
  const answer = terminal.question(
    'Which models does only a system write, as with a log? People will just read them.\n> '
  )
  terminal.write(suggested.map(({ name }) => name).join(', '))
  return answer.finally(() => terminal.close())
}
