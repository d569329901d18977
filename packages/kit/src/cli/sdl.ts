import { Kind, parse, print, type DefinitionNode } from 'graphql'

import { remembered } from '../rules/remembered'
import { CommandError } from '../shell/command'

import type { App, Source } from './app'

export const readSdlSources = (app: App): Source[] =>
  app.sources('api/src/graphql', /\.sdl\.[jt]s$/)

/** The GraphQL definitions in an SDL file's gql tags. */
export const definitionsIn = ({ file, text }: Source): DefinitionNode[] =>
  [...text.matchAll(/\bgql`((?:\\[^]|[^\\`])*)`/g)].flatMap(([, sdl]) => {
    try {
      // An interpolated fragment is read where it is defined.
      return parse(sdl.replace(/\\`/g, '`').replace(/\$\{.*?\}/g, ''))
        .definitions
    } catch (error) {
      throw new CommandError(`${file}: ${(error as Error).message}`)
    }
  })

const queriesOf = remembered((app: App) =>
  readSdlSources(app)
    .flatMap(definitionsIn)
    .flatMap(
      (each) =>
        (each.kind === Kind.OBJECT_TYPE_DEFINITION &&
          each.name.value === 'Query' &&
          each.fields) ||
        []
    )
)

/** As they are written. Undefined if the app has no such query. */
export const directivesOfQuery = (app: App, name: string): string | undefined =>
  queriesOf(app)
    .find((field) => field.name.value === name)
    ?.directives?.map((each) => print(each))
    .join(' ')
