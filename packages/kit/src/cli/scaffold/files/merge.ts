// Carries the difference between two generated texts into a third that was edited by hand.

import { diff3Merge } from 'node-diff3'

const NAMED_IMPORT = /^import (type )?\{([^}]*)\} from (.+)$/gm

/** One name to a line, so that two sides can each add one. */
const splitImports = (text: string): string[] =>
  text
    .replace(NAMED_IMPORT, (_all, type = '', names: string, from: string) =>
      names
        .split(',')
        .filter((name) => name.trim())
        .map((name) => `import ${type}{ ${name.trim()} } from ${from}`)
        .join('\n')
    )
    .split('\n')

const joinImports = (lines: string[]): string => {
  const names = new Map<string, Set<string>>()
  return lines
    .flatMap((line): (() => string)[] => {
      const [, type = '', name, from] =
        /^import (type )?\{ (.*) \} from (.+)$/.exec(line) ?? []
      if (!name) return [() => line]
      const isFirst = !names.has(type + from)
      const all = (names.get(type + from) ?? new Set<string>()).add(name)
      names.set(type + from, all)
      return isFirst
        ? [() => `import ${type}{ ${[...all].join(', ')} } from ${from}`]
        : []
    })
    .map((write) => write())
    .join('\n')
}

/** A field with the lines of its value, an import, or any other line. */
interface Entry {
  key: string
  lines: string[]
  /** It can stand only once, so it is the same entry wherever it is. */
  isNamed: boolean
}

const indentOf = (line: string): number => line.search(/\S/)

/** The text has been through Prettier, so a value goes on for as long as it is indented further. */
const entriesIn = (lines: string[]): Entry[] => {
  const entries: Entry[] = []
  let field: Entry | undefined
  for (const line of lines) {
    const deeper = field ? indentOf(line) - indentOf(field.lines[0]) : -1
    if (field && (deeper > 0 || (deeper === 0 && /^\s*[)\]}`]/.test(line)))) {
      field.lines.push(line)
      continue
    }
    const [name] = /^\s+\w+(?=:|$)/.exec(line) ?? []
    const text = name ?? line
    const twins = entries.filter(({ key }) => key.startsWith(`${text}\n`))
    const key = `${text}\n${twins.length}`
    const isNamed = Boolean(name) || line.startsWith('import ')
    entries.push({ key, lines: [line], isNamed })
    field = name ? entries.at(-1) : undefined
  }
  return entries
}

const linesOf = (entries: Entry[]): string[] =>
  entries.flatMap(({ lines }) => lines)

const isSame = (a?: Entry, b?: Entry): boolean =>
  a?.lines.join('\n') === b?.lines.join('\n')

const diffOf = (removed: Entry[], added: Entry[]): string =>
  [
    ...linesOf(removed).map((line) => `- ${line}`),
    ...linesOf(added).map((line) => `+ ${line}`),
  ].join('\n')

/** Where an edit and a change only touch, as neighbouring fields do, both are kept. Otherwise the edit is. */
const settled = (
  [edited, before, after]: Entry[][],
  conflicts: string[]
): string[] => {
  const twinIn = (entries: Entry[], { key }: Entry) =>
    entries.find((each) => each.key === key)
  const removed = before.filter((each) => !twinIn(after, each))
  const added = after.filter((each) => !twinIn(before, each))
  const isRewritten = (each: Entry): boolean =>
    !each.isNamed && each.lines[0] !== '' && !twinIn(edited, each)
  if (removed.some(isRewritten)) {
    conflicts.push(diffOf(removed, added))
    return linesOf(edited)
  }

  const kept = edited.flatMap((own): Entry[] => {
    const [old, next] = [before, after].map((each) => twinIn(each, own))
    // A field that is gone goes, however it was edited. An import goes afterwards, if it is unused.
    if (!old || !next) return old && !own.key.startsWith('import ') ? [] : [own]
    if (isSame(old, own)) return [next]
    if (!isSame(old, next) && !isSame(own, next))
      conflicts.push(diffOf([old], [next]))
    return [own]
  })
  const text = (entries: Entry[]): string =>
    `\n${linesOf(entries).join('\n')}\n`
  for (const entry of text(edited).includes(text(added)) ? [] : added) {
    if (entry.isNamed && twinIn(edited, entry)) continue
    const next = after
      .slice(after.indexOf(entry))
      .flatMap((each) => (twinIn(before, each) && twinIn(kept, each)) ?? [])
    kept.splice(next[0] ? kept.indexOf(next[0]) : kept.length, 0, entry)
  }
  return linesOf(kept)
}

export interface Merged {
  text: string
  /** The changes that met a hand edit, as a diff. */
  conflicts: string[]
}

export const merge = (
  texts: Record<'before' | 'after' | 'edited', string>
): Merged => {
  const lineEnd = texts.edited.includes('\r\n') ? '\r\n' : '\n'
  const [before, after, edited] = [texts.before, texts.after, texts.edited].map(
    (text) => splitImports(text.replaceAll('\r\n', '\n'))
  )
  const conflicts: string[] = []
  const lines = diff3Merge(edited, before, after).flatMap(({ ok, conflict }) =>
    conflict
      ? settled([conflict.a, conflict.o, conflict.b].map(entriesIn), conflicts)
      : (ok ?? [])
  )
  return { text: joinImports(lines).replaceAll('\n', lineEnd), conflicts }
}
