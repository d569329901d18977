// An export with typed cells, which a spreadsheet saves again as they are.

import { strToU8, zipSync } from 'fflate'
import escapeXml from 'lodash/escape.js'
import mapValues from 'lodash/mapValues.js'

import { fieldInfo, isBlank } from '../rules'
import type { Schema } from '../rules/internals'
import { phrase } from '../rules/language'

import type { Column } from './columns'
import { guarded, unguarded } from './formulas'
import { FileError } from './limits'
import { isNumeric } from './reader'
import { DAY_MS, EPOCH, MARCH_1900, MOST_DIGITS } from './workbookCells'
import { gridOf, writerFor } from './write'
import { onViewersClock } from './zones'

const FORMATS = {
  general: 'General',
  text: '@',
  day: 'yyyy-mm-dd',
  time: 'yyyy-mm-dd hh:mm:ss',
  exactTime: 'yyyy-mm-dd hh:mm:ss.000',
}

/** An empty cell has a format too, for what is typed into it. */
interface Cell {
  format: keyof typeof FORMATS
  value?: string | number | boolean
}

const LONGEST_TEXT = 32_767

const kept = (number: number): number => Number(number.toPrecision(MOST_DIGITS))

/** Undefined where a spreadsheet's number would not be the same value. Such a cell is text. */
const typedCell = (rule: Schema, value: unknown): Cell | undefined => {
  const { kind } = fieldInfo(rule)
  if (typeof value === 'boolean' && kind === 'boolean')
    return { format: 'general', value }
  if (isNumeric(rule)) {
    const digits = String(value ?? '')
      .replace(/e.*|\D/gi, '')
      .replace(/^0+/, '')
    const fits =
      digits.length <= MOST_DIGITS &&
      Math.abs(Number(value)) < 10 ** MOST_DIGITS
    return fits
      ? { format: 'general', value: isBlank(value) ? undefined : Number(value) }
      : undefined
  }
  if (kind !== 'date' && kind !== 'dateTime') return undefined
  if (isBlank(value)) return { format: kind === 'date' ? 'day' : 'time' }

  // A time that needs its offset has no number.
  const shown =
    kind === 'date' ? String(value) : `${onViewersClock(String(value))}Z`
  const time = Date.parse(shown) - EPOCH
  const days = kept(time / DAY_MS)
  if (days < MARCH_1900 || Math.round(days * DAY_MS) !== time) return undefined
  const instant = time % 1000 ? 'exactTime' : 'time'
  return {
    format: kind === 'date' && Number.isInteger(days) ? 'day' : instant,
    value: days,
  }
}

/** A text cell is never run, so only what an import would strip needs an apostrophe. */
const guard = (text: string): string =>
  unguarded(text) === text ? text : guarded(text)

const cellWriter = (rule: Schema): ((value: unknown) => Cell) => {
  const write = writerFor(rule, guard)
  return (value) =>
    typedCell(rule, value) ?? {
      format: 'text',
      value: isBlank(value) ? undefined : write(value),
    }
}

const textXml = (text: string): string => {
  if (text.length > LONGEST_TEXT)
    throw new FileError(
      phrase('A value is too long for a workbook. Export it as CSV')
    )
  return escapeXml(text).replace(
    /_(?=x[\da-f]{4}_)|[^\P{Cc}\n\t]|[\ufffe\uffff]/giu,
    (each) =>
      `_x${each.charCodeAt(0).toString(16).padStart(4, '0').toUpperCase()}_`
  )
}

const lettersOf = (column: number): string =>
  (column < 26 ? '' : lettersOf(Math.floor(column / 26) - 1)) +
  String.fromCharCode(65 + (column % 26))

const cellXml = (given: Cell | string, place: string): string => {
  const { format, value }: Cell =
    typeof given === 'string' ? { format: 'text', value: given } : given
  const start = `<c r="${place}" s="${Object.keys(FORMATS).indexOf(format)}"`
  if (value === undefined) return `${start}/>`
  if (typeof value === 'string')
    return `${start} t="inlineStr"><is><t xml:space="preserve">${textXml(value)}</t></is></c>`
  return `${start} t="${typeof value === 'boolean' ? 'b' : 'n'}"><v>${Number(value)}</v></c>`
}

const OOXML = 'http://schemas.openxmlformats.org'
const MAIN = `xmlns="${OOXML}/spreadsheetml/2006/main"`
const RELATION = `${OOXML}/officeDocument/2006/relationships`
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml'

const relationships = (targets: Record<string, string>): string =>
  `<Relationships xmlns="${OOXML}/package/2006/relationships">${Object.entries(
    targets
  )
    .map(
      ([type, file]) =>
        `<Relationship Id="${type}" Type="${RELATION}/${type}" Target="${file}"/>`
    )
    .join('')}</Relationships>`

const stylesXml = (): string => {
  const formats = Object.values(FORMATS).map((code, n) => ({
    code,
    id: 164 + n,
  }))
  return `<styleSheet ${MAIN}>
    <numFmts>${formats.map(({ code, id }) => `<numFmt numFmtId="${id}" formatCode="${escapeXml(code)}"/>`).join('')}</numFmts>
    <fonts><font><sz val="11"/><name val="Calibri"/></font></fonts>
    <fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>
    <borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs>
    <cellXfs>${formats.map(({ id }) => `<xf numFmtId="${id}" applyNumberFormat="1"/>`).join('')}</cellXfs>
  </styleSheet>`
}

const sheetXml = (grid: (Cell | string)[][]): string => {
  const rows = grid.map(
    (cells, row) =>
      `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, lettersOf(column) + (row + 1))).join('')}</row>`
  )
  // The header stays in view, and an instant fits its column.
  return `<worksheet ${MAIN}>
    <sheetViews><sheetView workbookViewId="0"><pane ySplit="1" topLeftCell="A2" state="frozen"/></sheetView></sheetViews>
    <cols><col min="1" max="${Math.max(1, grid[0].length)}" width="28" customWidth="1"/></cols>
    <sheetData>${rows.join('')}</sheetData>
  </worksheet>`
}

/** These columns of `rows` as an .xlsx file. */
export const exportWorkbook = (
  rows: object[],
  columns: Column[]
): Uint8Array => {
  const files = {
    '[Content_Types].xml': `<Types xmlns="${OOXML}/package/2006/content-types">
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      <Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/>
      <Override PartName="/xl/styles.xml" ContentType="${TYPE}.styles+xml"/>
      <Override PartName="/xl/worksheets/sheet1.xml" ContentType="${TYPE}.worksheet+xml"/>
    </Types>`,
    '_rels/.rels': relationships({ officeDocument: 'xl/workbook.xml' }),
    'xl/_rels/workbook.xml.rels': relationships({
      worksheet: 'worksheets/sheet1.xml',
      styles: 'styles.xml',
    }),
    'xl/workbook.xml': `<workbook ${MAIN} xmlns:r="${RELATION}">
      <bookViews><workbookView/></bookViews>
      <sheets><sheet name="Export" sheetId="1" r:id="worksheet"/></sheets>
    </workbook>`,
    'xl/styles.xml': stylesXml(),
    'xl/worksheets/sheet1.xml': sheetXml(gridOf(rows, columns, cellWriter)),
  }
  return zipSync(
    mapValues(files, (xml) =>
      strToU8(`<?xml version="1.0" encoding="UTF-8"?>\n${xml}`)
    )
  )
}
