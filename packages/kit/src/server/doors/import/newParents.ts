// A row may point to one that the same file creates. It is then saved after that one.

import groupBy from 'lodash/groupBy.js'

import { isBlank } from '../../../rules'
import { isInput, type Link, type ModelSpec } from '../../models/modelSpec'
import { addressOf } from '../../prisma/keys'
import type { Row } from '../../prisma/table'
import { ringIssue } from '../../write/checks/trees'

import type { Line } from './line'

export const isToItself = ({ model }: ModelSpec, link: Link): boolean =>
  link.model === model && !link.column.isList

/** Until it is saved, the line is checked as if it pointed nowhere new. */
export const waitFor = (
  line: Line,
  link: Link,
  parent: { line: Line; name: string }
): void => {
  line.newParents.set(link, parent)
  line.input[link.input] = line.stored ? undefined : null
  delete line.input[link.name]
}

/** For a key that the file gives itself, such as a code. */
export const findNewParentsByKey = (spec: ModelSpec, lines: Line[]): void => {
  for (const link of spec.links.filter((each) => isToItself(spec, each))) {
    const [key, more] = link.key
    if (more || !isInput(spec, key)) continue
    const textOf = (value: unknown): string => `=${String(value).trim()}`
    const fresh = groupBy(
      lines.filter(({ stored, input }) => !stored && !isBlank(input[key])),
      ({ input }) => textOf(input[key])
    )
    for (const line of lines) {
      const given = line.input[link.input]
      const [parent] = (!isBlank(given) && fresh[textOf(given)]) || []
      if (parent) waitFor(line, link, { line: parent, name: String(given) })
    }
  }
}

/** New lines in the order in which they can be created, those that wait for none first. A ring of them fails. */
export const generationsOf = (spec: ModelSpec, fresh: Line[]): Line[][] => {
  const parentsOf = (line: Line): Line[] =>
    [...line.newParents.values()].map((each) => each.line)
  const children = groupBy(
    fresh.flatMap((line) =>
      parentsOf(line).map((parent) => ({ line, parent }))
    ),
    ({ parent }) => parent.index
  )
  const generations: Line[][] = []
  const placed = new Set<Line>()
  for (let next = fresh; ; ) {
    const ready = [...new Set(next)].filter((line) =>
      parentsOf(line).every((each) => placed.has(each))
    )
    if (ready.length === 0) break
    generations.push(ready.sort((a, b) => a.index - b.index))
    for (const line of ready) placed.add(line)
    next = ready
      .flatMap(({ index }) => children[index] ?? [])
      .map(({ line }) => line)
  }
  for (const line of fresh.filter((each) => !placed.has(each)))
    for (const link of line.newParents.keys()) line.fail(ringIssue(spec, link))
  return generations
}

/** Gives lines the keys of their parents, now that those are stored. */
export const pointToParents = (
  lines: Line[],
  created: Map<Line, Row>
): void => {
  for (const { input, newParents } of lines) {
    for (const [link, { line }] of newParents) {
      // A parent that has been refused has its own problem.
      if (!created.has(line)) continue
      const parts = link.key.map((name) => created.get(line)?.[name])
      input[link.input] =
        typeof parts[0] === 'number' && parts.length === 1
          ? parts[0]
          : addressOf(...parts)
    }
  }
}
