// Related rows that an import gives by name, in place of their keys or beside them.

import groupBy from 'lodash/groupBy.js'

import { phrase } from '../../../rules/language'
import type { NamedColumns, Preview } from '../../../sheet/preview'
import { BETWEEN_PARTS } from '../../../text/rowName'
import { visibleTo } from '../../access/targets'
import { isInput, labelOf, type Link } from '../../models/modelSpec'
import type { Service } from '../../models/service'
import { pickable } from '../../reads/names'
import { teamWithin } from '../../reads/pickers'
import { noSuchField, type RelatedRow } from '../../reads/related'
import { folded } from '../../reads/versions'

import { textsIn, type Line } from './line'
import { isToItself, waitFor } from './newParents'
import { keepInTeam, linkToTeam } from './team'
import { byUniqueValue } from './uniqueKeys'

/** The key in `#3` or in `Acme (#3)`, which is how rows of one name are told apart. */
const keyWithin = (text: string): string | undefined =>
  /^#(.+)$/.exec(text)?.[1] ?? / \(#([^()]+)\)$/.exec(text)?.[1]

const isCalled = (text: string, { label, value }: RelatedRow): boolean =>
  [label, `${label} (#${value})`, `#${value}`].some(
    (each) => folded(each) === folded(text)
  )

const areCalled = (
  texts: string[],
  rows: (RelatedRow | undefined)[]
): boolean =>
  texts.length === rows.length &&
  rows.every((row) => row && texts.some((text) => isCalled(text, row))) &&
  texts.every((text) => rows.some((row) => row && isCalled(text, row)))

const resolveLink = async (
  { context, spec }: Service,
  link: Link,
  {
    lines,
    holds,
    team,
  }: { lines: Line[]; holds: NamedColumns[string]; team?: unknown }
): Promise<Preview['questions']> => {
  const { name, input: field } = link
  const label = labelOf(spec, field)
  const condition = visibleTo(context, link.model, {
    model: spec.model,
    relation: link.column,
    team,
  })
  const related = pickable(context, link, condition)
  const given = lines
    .filter(({ input }) => input[name] !== undefined)
    .map((line) => ({
      line,
      texts: textsIn(line.input[name]),
      keys: textsIn(line.input[field]),
      stored: line.shown && ([line.shown[name] ?? []].flat() as RelatedRow[]),
    }))
  const mentioned = given.flatMap(({ texts, keys }) => [
    ...keys,
    ...texts.map((text) => keyWithin(text) ?? text),
  ])
  const byKey = new Map(
    (await related.among(mentioned)).map((row) => [row.value, row])
  )

  // Of a name and a key that disagree, the one that has been edited counts.
  const open = given.filter(({ line, texts, keys, stored }) => {
    const isAsExported = line.exported?.marks.length
      ? line.hasExportedNames(link)
      : stored && areCalled(texts, stored)
    if (stored && holds !== 'key' && isAsExported) {
      if (keys.length === 0) line.input[field] = line.shown?.[field]
      return false
    }
    if (keys.length === 0) return true
    const keptKeys =
      String([...keys].sort()) ===
      String(stored?.map(({ value }) => value).sort())
    if (
      texts.length === 0
        ? !keptKeys
        : areCalled(
            texts,
            keys.map((key) => byKey.get(key))
          )
    )
      return false
    if (keptKeys && texts.length > 0) return true
    const message = phrase(
      'The name and the key of {label} disagree. Give one of them, or neither for none',
      { label }
    )
    line.fail({ field, message, code: 'invalid_value' })
    return false
  })

  const texts = [...new Set(open.flatMap((each) => each.texts))]
  const byName = groupBy(
    holds === 'key' ? [] : await related.named(texts),
    (row) => `=${folded(row.label)}`
  )
  const uniquely = await byUniqueValue(context, link, {
    texts:
      holds === 'key'
        ? []
        : texts.filter((text) => !byName[`=${folded(text)}`]),
    condition,
  })
  const calledSo = (text: string): RelatedRow[] => {
    const rows = byName[`=${folded(text)}`] ?? []
    const exact = rows.filter((row) => row.label === text)
    const keyed = byKey.get(keyWithin(text) ?? '')
    if (rows.length > 0) return exact.length > 0 ? exact : rows
    return keyed && isCalled(text, keyed) ? [keyed] : uniquely(text)
  }
  const areKeys =
    holds === 'key' ||
    (holds === 'either' && texts.every((text) => byKey.has(text)))
  const doubt =
    holds === 'either' &&
    areKeys &&
    texts.find((text) => calledSo(text).some(({ value }) => value !== text))

  const fresh = groupBy(
    isToItself(spec, link) ? lines.filter(({ stored }) => !stored) : [],
    ({ input }) =>
      `=${folded(link.label.flatMap((name) => textsIn(input[name])).join(BETWEEN_PARTS))}`
  )

  for (const { line, texts } of open) {
    const [name = ''] = texts
    const [parent, twin] = fresh[`=${folded(name)}`] ?? []
    if (name && parent && !twin && !areKeys && calledSo(name).length === 0) {
      waitFor(line, link, { line: parent, name })
      continue
    }
    const fail = (message: string, code: string): [] => {
      line.fail({ field, message, code })
      return []
    }
    const keys = texts.flatMap((text) => {
      if (text === doubt)
        return fail(
          phrase('“{text}” is one record’s name and another’s key', { text }),
          'invalid_value'
        )
      if (areKeys) return text
      const rows = calledSo(text)
      if (rows.length === 1) return rows[0].value
      const names = rows
        .slice(0, 3)
        .map((row) => `${row.label} (#${row.value})`)
        .join(', ')
      return names
        ? fail(
            phrase(
              'Several records have this name. Write the one that you mean: {names}',
              { names }
            ),
            'invalid_value'
          )
        : fail(
            phrase('{label} “{text}” was not found', { label, text }),
            'missing_relation'
          )
    })
    line.input[field] = link.column.isList ? keys : (keys[0] ?? null)
  }
  return doubt ? [{ field: name, cell: doubt }] : []
}

/** Puts each named row's key into its line's input, from among the rows of the line's team. Gives what has to be asked first. */
export const resolveNames = async (
  service: Service,
  lines: Line[],
  names: NamedColumns = {}
): Promise<Preview['questions']> => {
  const { context, spec } = service
  const links = spec.links.filter(({ input }) => isInput(spec, input))
  const named = Object.keys(names).map((name) => {
    const link = links.find((each) => each.name === name)
    if (!link) throw noSuchField(links.map((each) => each.name))
    return link
  })
  const first = linkToTeam(service)
  const others = named.filter((link) => link !== first)

  const questions =
    first && named.includes(first)
      ? await resolveLink(service, first, { lines, holds: names[first.name] })
      : []
  await keepInTeam(service, lines)
  const alike = groupBy(others.length > 0 ? lines : [], ({ input, shown }) =>
    first ? `=${textsIn(input[first.input] ?? shown?.[first.input])}` : '='
  )
  const byTeam = new Map<unknown, Line[]>()
  for (const [within, own] of Object.entries(alike)) {
    const team = await teamWithin(context, spec.model, within.slice(1))
    byTeam.set(team, [...(byTeam.get(team) ?? []), ...own])
  }
  for (const [team, own] of byTeam)
    for (const link of others)
      questions.push(
        ...(await resolveLink(service, link, {
          lines: own,
          holds: names[link.name],
          team,
        }))
      )
  return questions
}
