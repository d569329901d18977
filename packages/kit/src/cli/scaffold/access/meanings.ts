// What kind of thing a model's rows are, by its columns and its name.

import {
  foreignKeyColumnsOf,
  needsValue,
  uniqueKeysOf,
  type Column,
  type Model,
} from '../../../datamodel'
import { propertiesOf } from '../../../rules/unknown'
import { wordsOf } from '../names'

const PERSONAL =
  /\b(like|bookmark|favou?rite|vote|star|follow(er)?|watch(er)?|rating|reaction|pin|view|visit|progress|preference|subscription|request|application|invit(e|ation))s?$/
const WORDS = /^(body|content|text|comment|message|note)$/
const TITLE = /^(name|title|description)$/
const LOG = /\b(log|audit|history)( (entry|item|event))?s?$/
const COUNTED = /\b(job|run|click|tap|hit|scan|ping|impression)s?$/

/** What a person would have to type into a new row. */
const typedIn = (model: Model): Column[] =>
  model.fields.filter(
    (each) =>
      needsValue(each) && !foreignKeyColumnsOf(model).includes(each.name)
  )

/** Something that one person does to a row, and that gives them no say in it. */
export const isPersonal = ({ name }: Model): boolean =>
  PERSONAL.test(wordsOf(name))

export const isComment = ({ name }: Model): boolean =>
  /\b(comment|reply|message|review)s?$/.test(wordsOf(name))

/** Someone's words and nothing else, which a colleague may read but not rewrite. */
export const isOwnWords = (model: Model): boolean =>
  isComment(model) ||
  (typedIn(model).length === 1 && WORDS.test(wordsOf(typedIn(model)[0].name)))

/** Its rows record that something has happened, so a system writes them. */
export const looksLikeLog = (model: Model): boolean => {
  const name = wordsOf(model.name)
  const keys = foreignKeyColumnsOf(model)
  const isMade = model.fields.some(
    (each) => TITLE.test(wordsOf(each.name)) || each.type === 'Bytes'
  )
  // It has a time and nothing to type, and the same thing can happen again.
  const isOnlyStamped =
    keys.length > 0 &&
    model.fields.some((each) => propertiesOf(each.default).name === 'now') &&
    model.fields.every(
      (each) =>
        each.kind === 'object' ||
        each.isId ||
        each.type === 'DateTime' ||
        keys.includes(each.name)
    ) &&
    typedIn(model).length === 0 &&
    !isPersonal(model) &&
    !uniqueKeysOf(model)
      .flat()
      .some((each) => keys.includes(each))
  return LOG.test(name) || (COUNTED.test(name) && !isMade) || isOnlyStamped
}
