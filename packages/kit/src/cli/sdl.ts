import { parse, type DefinitionNode } from 'graphql'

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
