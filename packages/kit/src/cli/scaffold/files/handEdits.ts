// What becomes of a model's files that someone has worked on.

import { Kind, print, type FieldDefinitionNode } from 'graphql'
import { diffComm } from 'node-diff3'

import type { App, Source } from '../../app'
import {
  formatted,
  spliced,
  withoutUnusedImports,
  type Splice,
} from '../../code'
import { definitionsIn, placeOf } from '../../sdl'
import type { Names } from '../names'

import { detachChains } from './chains'
import { merge } from './merge'
import { withFieldsRenamed } from './renames'

/** A file's generated text, by its name. */
export type Generated = Record<string, string | undefined>

/** Where this run keeps the files with edits that it replaces or removes. */
export const backupFolder = (app: App): string =>
  `.${app.cedar ? 'cedar' : 'redwood'}/overwritten/${new Date().toJSON().replace(/\D/g, '').slice(0, 14)}`

const indented = (text: string): string => text.replace(/^/gm, '    ')

/** For `--update`: the file as it is, with what the generator now writes otherwise. */
export const updated = async (
  app: App,
  { file, text: after }: Source,
  { earlier, renames }: { earlier: Generated; renames: Map<string, string> }
): Promise<{ text?: string; notices: string[] }> => {
  const [before, edited] = [earlier[file], app.read(file)].map((text) =>
    text && file.includes('/common/models/')
      ? withFieldsRenamed({ file, text }, renames)
      : text
  )
  // A file that was deleted stays so.
  if (edited === undefined)
    return { text: before === undefined ? after : undefined, notices: [] }
  if (before === undefined)
    return {
      text: edited,
      notices:
        edited === after
          ? []
          : [`Left to do: ${file} is yours, and was not changed.`],
    }
  if (edited === before) return { text: after, notices: [] }
  const written = new Set(before.split('\n'))
  const stale = edited
    .split('\n')
    .filter((line) => !written.has(line) && !file.includes('/common/models/'))
    .filter((line) => line.split(/\W+/).some((word) => renames.has(word)))
    .map(
      (line) =>
        `Left to do in ${file}, which may still have a field’s old name:\n${indented(line.trim())}`
    )
  if (after === before) return { text: edited, notices: stale }

  const { text: bare, attach } = detachChains({ file, text: edited })
  const { text: merged, conflicts } = merge({
    before,
    after,
    edited:
      bare === edited ? edited : await formatted(app, { file, text: bare }),
  })
  const text = attach(merged)
  const notices = [
    ...conflicts.map(
      (diff) =>
        `Left to do in ${file}, where your edit stays:\n${indented(diff)}`
    ),
    ...stale,
  ]
  try {
    return {
      text: await formatted(app, {
        file,
        text: withoutUnusedImports({ file, text }),
      }),
      notices,
    }
  } catch {
    const all = diffComm(before.split('\n'), after.split('\n')).flatMap(
      ({ buffer1: removed = [], buffer2: added = [] }) => [
        ...removed.map((line) => `- ${line}`),
        ...added.map((line) => `+ ${line}`),
      ]
    )
    return {
      text: edited,
      notices: [
        `Left to do: ${file} could not be merged, and was not changed.\n${indented(all.join('\n'))}`,
      ],
    }
  }
}

const fieldsIn = (source: Source): [string, FieldDefinitionNode][] =>
  definitionsIn(source).flatMap((each) =>
    each.kind === Kind.OBJECT_TYPE_DEFINITION
      ? (each.fields ?? []).map((field): [string, FieldDefinitionNode] => [
          `${each.name.value}.${field.name.value}`,
          field,
        ])
      : []
  )

const directivesOf = (field?: FieldDefinitionNode): string =>
  (field?.directives ?? []).map(print).join(' ')

/** By `Type.field`. */
export const directivesIn = (source: Source): Map<string, string> =>
  new Map(fieldsIn(source).map(([name, field]) => [name, directivesOf(field)]))

const directivesFor = (field: FieldDefinitionNode, text: string): Splice => ({
  start: placeOf(field.type).end,
  end: placeOf(field).end,
  text: ` ${text}`,
})

/** A new operation is no more open than the one that is there for the same rows. */
export const withAdditionsGuarded = async (
  app: App,
  source: Source,
  { Name, Names, one, many }: Names
): Promise<string> => {
  const { file } = source
  const before = new Map(fieldsIn({ file, text: app.read(file) ?? '' }))
  const fields = new Map(fieldsIn(source))
  const splices: Splice[] = []
  for (const [name, like] of [
    [`Mutation.import${Names}`, `Mutation.create${Name}`],
    [`Query.export${Names}`, `Query.${many}`],
    [`Query.${one}History`, `Query.${one}`],
    [`Query.deleted${Names}`, `Query.${many}`],
    [`Mutation.undo${Name}Changes`, `Mutation.delete${Name}`],
  ]) {
    const [field, directives] = [
      fields.get(name),
      directivesOf(fields.get(like)),
    ]
    if (field && directives && !before.has(name))
      splices.push(directivesFor(field, directives))
  }
  const text = spliced(source.text, splices)
  return text === source.text ? text : formatted(app, { file, text })
}

/** For `--force`: a new SDL with the directives that were put into the old one by hand. */
export const withDirectivesKept = async (
  app: App,
  source: Source,
  earlier: Generated
): Promise<{ text: string; notices: string[] }> => {
  const { file } = source
  const [theirs, generated, next] = [
    app.read(file),
    earlier[file],
    source.text,
  ].map((text) => new Map(fieldsIn({ file, text: text ?? '' })))
  const notices: string[] = []
  const splices: Splice[] = []

  for (const [name, field] of theirs) {
    const [own, wanted] = [directivesOf(field), next.get(name)]
    const usual = generated.has(name)
      ? directivesOf(generated.get(name))
      : '@requireAuth'
    if (!own || own === usual || own === directivesOf(wanted)) continue
    if (!wanted) {
      notices.push(`${name} goes, and with it ${own}.`)
      continue
    }
    splices.push(directivesFor(wanted, own))
    notices.push(`${name} keeps ${own}.`)
  }
  const text = spliced(source.text, splices)
  return { text: await formatted(app, { file, text }), notices }
}

/** For `--force`: the lines of a file that no generator wrote, and that `text` lacks. */
export const linesLost = (
  app: App,
  { file, text }: Source,
  earlier: Generated
): string[] => {
  const known = new Set(
    [text, earlier[file] ?? ''].flatMap((each) =>
      each.split('\n').map((line) => line.trim())
    )
  )
  return (app.read(file) ?? '')
    .split('\n')
    .flatMap((line, index) =>
      known.has(line.trim()) || !/\w/.test(line)
        ? []
        : `${index + 1}: ${line.trim()}`
    )
}
