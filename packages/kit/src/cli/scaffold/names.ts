import pluralize from 'pluralize'

import { upperFirst } from '../../datamodel'
import { humanize } from '../../rules'
import { CommandError } from '../../shell/command'
import { camel, wordsOf } from '../../text/spellings'

export { wordsOf }

export const pascal = (name: string): string =>
  name.split('_').filter(Boolean).map(upperFirst).join('')

const ofLastWord = (name: string, change: (word: string) => string): string =>
  name.replace(/[A-Z]?[a-z]+\d*$|[A-Z\d]+$/, (word) =>
    change(word).replace(/(?<=[A-Z]{2})S$/, 's')
  )

export const pluralOf = (name: string): string =>
  ofLastWord(name, pluralize.plural)
export const singularOf = (name: string): string =>
  ofLastWord(name, pluralize.singular)

const KEYWORDS =
  `await break case catch class const continue debugger default delete do else enum
  export extends false finally for function if implements import in instanceof interface let new
  null package private protected public return static super switch this throw true try typeof var
  void while with yield arguments eval`.split(/\s+/)

export const isKeyword = (name: string): boolean => KEYWORDS.includes(name)

// Those, and names that GraphQL, the framework or the generated files use.
const RESERVED = `${KEYWORDS.join(' ')}
  query mutation subscription string int float boolean id date time dateTime json bigInt byte file
  redwood cedar prisma promise record partial pick omit array maybe exact scalars model row
  context db describe expect gql input it list matching scenario
  constraints dataOf include pickers present related visible relatedRow relatedPage`.split(
  /\s+/
)

// "Sheep" and "SensorData" are their own plurals, which two queries cannot share.
const manyOf = (Name: string): string =>
  pluralOf(Name) === Name ? `${Name}List` : pluralOf(Name)

/** Every spelling of a model's name that the templates use. */
export const namesFor = (model: string, plural?: string) => {
  const Own = pascal(model)
  const Owns = plural ?? manyOf(Own)
  const renamed = [Own, manyOf(Own)].some((name) =>
    RESERVED.includes(camel(name))
  )
  const Name = renamed ? `${Own}Record` : Own
  const Names = plural ?? manyOf(Name)

  if (!/^[A-Z][A-Za-z\d]*$/.test(Names))
    throw new CommandError(`"${Names}" must be in PascalCase.`)
  if (Names === Name)
    throw new CommandError('--plural must differ from the model’s name.')
  if (RESERVED.includes(camel(Names))) {
    throw new CommandError(
      `"${camel(Names)}" is reserved in the generated code. Pass another --plural.`
    )
  }

  return {
    Name,
    Names,
    /** Its own name is reserved, so the code calls it otherwise. */
    renamed,
    one: camel(Name),
    many: camel(Names),
    path: wordsOf(Owns).replace(/ /g, '-'),
    label: wordsOf(Own),
    Label: humanize(wordsOf(Own)),
    Labels: humanize(wordsOf(Owns)),
  }
}

export type Names = ReturnType<typeof namesFor>
