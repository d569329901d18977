import { Kind } from 'graphql'

import { CommandError } from '../../../shell/command'
import type { App, Source } from '../../app'
import { definitionsIn } from '../../sdl'
import { exportsIn } from '../../syntax'

const graphQLNames = (source: Source): string[] =>
  definitionsIn(source).flatMap((each) => {
    if (!('name' in each) || !each.name) return []
    const { value } = each.name
    if (
      each.kind === Kind.OBJECT_TYPE_DEFINITION &&
      ['Query', 'Mutation'].includes(value)
    ) {
      return (each.fields ?? []).map(({ name }) => name.value)
    }
    // The framework merges what two files define alike.
    return each.kind === Kind.ENUM_TYPE_DEFINITION ||
      /^(Related(Row|Page)|Import(Input|Result)|RowFile(Bytes)?)$/.test(value)
      ? []
      : [value]
  })

const exportedNames = (source: Source): string[] =>
  exportsIn(source).flatMap(({ name }) => name?.getText() ?? [])

const operationNames = (source: Source): string[] => {
  try {
    return graphQLNames(source)
  } catch {
    // Such as one that is put together when it runs. The framework generates nothing from it.
    return []
  }
}

const NAMESPACES = [
  { folder: 'api/src/graphql', namesIn: graphQLNames },
  { folder: 'api/src/lib/common', namesIn: exportedNames },
  { folder: 'web/src', namesIn: operationNames },
]

/** Gives a check that throws if a model's files would define a name that another file has, its own earlier ones aside. */
export const clashGuard = (
  app: App
): ((files: Source[], replaced: string[]) => void) => {
  const spaces = NAMESPACES.map((space) => ({
    ...space,
    known: app
      .sources(space.folder, /(?<!\.test)\.[jt]sx?$/)
      .map((source) => ({ file: source.file, names: space.namesIn(source) })),
  }))

  return (files, replaced) => {
    const found = spaces.map(({ folder, namesIn, known }) => {
      const own = files
        .filter(({ file }) => file.startsWith(folder))
        .map((source) => ({ file: source.file, names: namesIn(source) }))
      const wanted = own.flatMap(({ names }) => names)
      for (const { file, names } of known) {
        const taken =
          !replaced.includes(file) &&
          names.find((name) => wanted.includes(name))
        if (taken)
          throw new CommandError(
            `${file} already defines ${taken}. Rename it or the model, or pass --schema-only.`
          )
      }
      return () => known.push(...own)
    })
    for (const remember of found) remember()
  }
}
