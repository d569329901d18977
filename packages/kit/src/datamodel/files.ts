// Bytes columns that hold files, and the columns beside them.

import { wordsOf } from '../text/spellings'

import { uniqueKeysOf, type Column, type Model } from '.'

/** The columns that hold what is known of a file. */
export type FileColumns = Partial<Record<'name' | 'type' | 'size', string>>

const PARTS = {
  name: { words: '(file ?|original )?name', type: 'String' },
  type: { words: '(mime|content|media|file)? ?type|mime', type: 'String' },
  size: { words: '(file ?|byte )?size', type: 'Int' },
}

/** Bytes that a program makes. */
const NO_FILE =
  /\b(key|iv|nonce|signature|checksum|embedding|vector|cipher ?text|encrypted|state|id)$/

export const holdsFile = (model: Model, column: Column): boolean =>
  column.type === 'Bytes' &&
  !column.isList &&
  !NO_FILE.test(wordsOf(column.name)) &&
  !uniqueKeysOf(model).flat().includes(column.name)

/** `photo` has `photoName`. A model's only file also has `fileName`, and in an Attachment a bare `name`. */
export const neighboursOf = (model: Model, column: Column): FileColumns => {
  const stem = wordsOf(column.name).replace(/ (data|bytes|content|blob)$/, '')
  const isOnly =
    model.fields.filter((each) => holdsFile(model, each)).length === 1
  const isFileItself = /\b(file|attachment|upload|blob)$/.test(
    wordsOf(model.name)
  )

  return Object.fromEntries(
    Object.entries(PARTS).flatMap(([part, { words, type }]) => {
      const isNamed = (name: string): boolean =>
        new RegExp(`^(${words})$`).test(name)
      const fitting = model.fields.filter(
        (each) => each.type === type && !each.isList && !each.isId
      )
      const found =
        fitting.find(
          ({ name }) =>
            wordsOf(name).startsWith(`${stem} `) &&
            isNamed(wordsOf(name).slice(stem.length + 1))
        ) ??
        (isOnly
          ? fitting.find(({ name }) => isNamed(wordsOf(name)) && name !== part)
          : undefined) ??
        (isOnly && isFileItself
          ? fitting.find(({ name }) => name === part)
          : undefined)
      return found ? [[part, found.name]] : []
    })
  )
}
