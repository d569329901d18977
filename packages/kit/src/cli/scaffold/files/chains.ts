// A `.check(…)` after `z.object({ … })` has Prettier indent every field anew, and no line
// would then be found again. So it is taken off for a merge, and put back after it.

import ts from 'typescript'

import type { Source } from '../../app'
import { spliced } from '../../code'
import { callsOf } from '../../syntax'

/** Each constant that starts with `z.object(…)`: its name, where that call ends, and where its value does. */
const objectsIn = (source: Source) =>
  callsOf(source, 'z.object').flatMap((call) => {
    const holder = ts.findAncestor(call, ts.isVariableDeclaration)
    return holder?.initializer?.getStart() === call.getStart()
      ? { name: holder.name.getText(), start: call.end, end: holder.end }
      : []
  })

export const detachChains = (
  source: Source
): { text: string; attach: (merged: string) => string } => {
  const chains = objectsIn(source).filter(({ start, end }) => start < end)
  return {
    text: spliced(
      source.text,
      chains.map((chain) => ({ ...chain, text: '' }))
    ),
    attach: (text) =>
      spliced(
        text,
        objectsIn({ ...source, text }).flatMap(({ name, end }) =>
          chains
            .filter((chain) => chain.name === name)
            .map((chain) => ({
              start: end,
              text: source.text.slice(chain.start, chain.end),
            }))
        )
      ),
  }
}
