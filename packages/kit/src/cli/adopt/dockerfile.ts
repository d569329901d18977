// Redwood's stock Dockerfile installs with only the manifests copied, and builds the web side without the API's source.

import { Copy, DockerfileParser, From, type Instruction } from 'dockerfile-ast'

import type { App } from '../app'
import type { Changes } from '../changes'

const COMMON = 'api/src/lib/common'

/** Lines to put after an instruction. */
type Addition = [Instruction, string[]]

const stagesIn = (text: string): Instruction[][] => {
  const stages: Instruction[][] = []
  for (const each of DockerfileParser.parse(text).getInstructions()) {
    if (each instanceof From) stages.push([])
    stages.at(-1)?.push(each)
  }
  return stages
}

const wordsOf = (instruction: Instruction): string[] =>
  instruction.getArguments().map((each) => each.getValue())

/** A COPY of a file or folder to the same place, with the flags of `like`. */
const copyLike = (like: Copy, name: string): string =>
  ['COPY', ...like.getFlags().map(String), name, name].join(' ')

/** What the kit needs of one stage, and it lacks. */
const additionsTo = (stage: Instruction[], isVendored: boolean): Addition[] => {
  const copyOf = (name: string) =>
    stage
      .filter((each) => each instanceof Copy)
      .find((each) => wordsOf(each).slice(0, -1).includes(name))
  const [lockfile, web] = [copyOf('yarn.lock'), copyOf('web')]
  const isLinked = stage
    .map(wordsOf)
    .some((words) => words[words.indexOf('heartwood') + 1] === 'link')
  const hasApi = copyOf('api') || (stage[0] as From).getImage() === 'api_build'

  const additions: Addition[] = []
  if (lockfile && isVendored && !copyOf('vendor'))
    additions.push([lockfile, [copyLike(lockfile, 'vendor')]])
  if (web && !isLinked) {
    const common = hasApi ? [] : [copyLike(web, COMMON)]
    additions.push([web, [...common, 'RUN yarn heartwood link']])
  }
  return additions
}

/** The app's Dockerfiles that lack something, as they should be. */
export const dockerfileChanges = (app: App, kit: string): Changes => {
  const changes: Changes = new Map()
  for (const file of ['Dockerfile', 'Dockerfile.dev'].filter(app.has)) {
    const text = app.read(file) as string
    const additions = stagesIn(text).flatMap((stage) =>
      additionsTo(stage, kit.includes('vendor/'))
    )
    const lineEnd = text.includes('\r\n') ? '\r\n' : '\n'
    const lines = text.split(/\r?\n/)
    for (const [after, added] of additions)
      lines[after.getRange().end.line] += lineEnd + added.join(lineEnd)
    if (additions.length > 0) changes.set(file, lines.join(lineEnd))
  }
  return changes
}
