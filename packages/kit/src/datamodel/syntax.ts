// The blocks of a Prisma schema. Prisma validates the text, so this only has to find its way through it.

/** A word, a string or a mark, or all that stands in a pair of brackets. */
export type Node = string | Node[]

export interface Block {
  /** Such as `model` or `datasource`. */
  kind: string
  name: string
  /** Its /// comments. */
  documentation?: string
  lines: Node[][]
  /** Its places in the text: from the comments above it, its keyword, and its closing brace. */
  start: number
  keyword: number
  brace: number
}

const TOKEN =
  /"(?:\\.|[^"\\])*"|\/\/.*|\/\*[^]*?\*\/|@*[\p{L}\p{N}_.-]+|\n|\S/gu

export const split = (nodes: Node[], mark: string): Node[][] => {
  const parts: Node[][] = [[]]
  for (const node of nodes) {
    if (node === mark) parts.push([])
    else if (node !== '\n') parts[parts.length - 1].push(node)
  }
  return parts.filter((part) => part.length > 0)
}

export const blocksIn = (schema: string): Block[] => {
  const blocks: Block[] = []
  const open: Node[][] = []
  let head: RegExpExecArray[] = []

  for (const match of schema.matchAll(TOKEN)) {
    const [token] = match
    if ('([{'.includes(token)) {
      const inner = [token]
      open.at(-1)?.push(inner)
      open.push(inner)
    } else if (')]}'.includes(token)) {
      const body = open.pop() ?? []
      if (open.length > 0) continue
      const [kind, name] = head.filter(([text]) => /^[^/\n]/.test(text))
      const notes = head.flatMap(([text]) =>
        text.startsWith('///') ? text.slice(3).trim() : []
      )
      blocks.push({
        kind: kind?.[0],
        name: name?.[0],
        documentation: notes.join('\n') || undefined,
        lines: split(body.slice(1), '\n'),
        start: (head.find(([text]) => text !== '\n') ?? match).index,
        keyword: kind?.index,
        brace: match.index,
      })
      head = []
    } else if (open.length > 0) {
      if (!token.startsWith('/')) open[open.length - 1].push(token)
    } else {
      // An empty line parts a comment from what follows.
      const isGap = token === '\n' && head.at(-1)?.[0] === '\n'
      head = isGap ? [] : [...head, match]
    }
  }
  return blocks
}

/** The arguments of an attribute on a line, by name. The one without a name goes by `first`. */
export const argumentsOf = (
  line: Node[],
  attribute: string,
  first: string
): Record<string, Node[] | undefined> => {
  const list = line.includes(attribute) && line[line.indexOf(attribute) + 1]
  return Object.fromEntries(
    (Array.isArray(list) ? split(list.slice(1), ',') : []).map((each) =>
      each[1] === ':' ? [each[0], each.slice(2)] : [first, each]
    )
  )
}

export const namesIn = ([node = []]: Node[] = []): string[] =>
  Array.isArray(node)
    ? split(node.slice(1), ',').map(([name]) => String(name))
    : [node]

export const textIn = ([node]: Node[] = []): string | undefined =>
  node === undefined
    ? undefined
    : JSON.parse(String(node).replaceAll('\t', '\\t'))
