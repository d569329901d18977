// What the sheets of a workbook share.

import type { Unzipped } from 'fflate'

import { isTrue, tagsIn, unescaped, unprefixed, walk } from './workbookXml'

/** The sheets that are not hidden, with their files. */
export const sheetsIn = (parts: Unzipped): { name: string; file: string }[] => {
  const links = tagsIn(parts['xl/_rels/workbook.xml.rels'], 'Relationship')
  return tagsIn(parts['xl/workbook.xml'], 'sheet').flatMap(
    ({ name = '', state = 'visible', ...rest }) => {
      const [, id] =
        Object.entries(rest).find(([key]) => unprefixed(key) === 'id') ?? []
      const { Target = '', Type = '' } = links.find(({ Id }) => Id === id) ?? {}
      const file = Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`
      return state === 'visible' && Type.endsWith('/worksheet')
        ? { name, file }
        : []
    }
  )
}

/** How its numbers count days. */
export type Calendar = '1904' | 'excel' | 'libreOffice'

export interface Shared {
  /** By style: its number format, or the number of a built-in one. */
  formats: (string | number)[]
  texts: string[]
  calendar: Calendar
  /** A program has written it, and left its formulas for a spreadsheet to work out. */
  isUncalculated: boolean
}

const textsIn = (xml?: Uint8Array): string[] => {
  const texts: string[] = []
  let runs = ''
  walk(xml, ({ tag, parent, text }) => {
    // Not a reading aid above the text.
    if (tag === 't' && parent !== 'rPh') runs += text
    if (tag !== 'si') return
    texts.push(unescaped(runs))
    runs = ''
  })
  return texts
}

export const sharedIn = (parts: Unzipped): Shared => {
  const [book, styles] = [parts['xl/workbook.xml'], parts['xl/styles.xml']]
  const own = new Map(
    tagsIn(styles, 'numFmt', 'numFmts').map((each) => [
      each.numFmtId,
      each.formatCode,
    ])
  )
  const [{ date1904 } = {}] = tagsIn(book, 'workbookPr')
  const [{ appName } = {}] = tagsIn(book, 'fileVersion')
  const [{ fullCalcOnLoad } = {}] = tagsIn(book, 'calcPr')
  const from1900 = appName === 'Calc' ? 'libreOffice' : 'excel'
  const strings = Object.keys(parts).find((name) =>
    /\/sharedStrings\.xml$/i.test(name)
  )
  return {
    formats: tagsIn(styles, 'xf', 'cellXfs').map(
      ({ numFmtId: id }) => own.get(id) ?? Number(id ?? 0)
    ),
    texts: textsIn(parts[strings ?? '']),
    calendar: isTrue(date1904) ? '1904' : from1900,
    isUncalculated: isTrue(fullCalcOnLoad),
  }
}
