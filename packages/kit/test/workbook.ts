import { strToU8, zipSync } from 'fflate'

const RELATION =
  'http://schemas.openxmlformats.org/officeDocument/2006/relationships'

const FORMATS = []

/** A cell in a format: its code, or the number of a built-in one. */
export const formatted = (format, value, type = 'n') => [
  `s="${FORMATS.push(format)}" t="${type}"`,
  `<v>${value}</v>`,
]

const stylesXml = () => {
  const idOf = (format, n) => (typeof format === 'number' ? format : 164 + n)
  const own = FORMATS.map((format, n) =>
    typeof format === 'number'
      ? ''
      : `<numFmt numFmtId="${idOf(format, n)}" formatCode="${format.replaceAll('"', '&quot;')}"/>`
  )
  const styles = [0, ...FORMATS.map(idOf)].map((id) => `<xf numFmtId="${id}"/>`)
  return `<styleSheet><numFmts>${own.join('')}</numFmts><cellXfs>${styles.join('')}</cellXfs></styleSheet>`
}

/** Text, a number, or `[attributes, XML]`. */
const cellAt = (place, value) => {
  const [attributes, xml] = Array.isArray(value)
    ? value
    : typeof value === 'number'
      ? ['', `<v>${value}</v>`]
      : ['t="inlineStr"', `<is><t>${value}</t></is>`]
  return `<c r="${place}" ${attributes}>${xml}</c>`
}

const sheetXml = (rows) =>
  rows
    .map(
      (cells, row) =>
        `<row r="${row + 1}">${cells.map((value, column) => cellAt(String.fromCharCode(65 + column) + (row + 1), value)).join('')}</row>`
    )
    .join('')

/** An .xlsx file. A sheet is its rows, or their XML. */
export const workbook = (
  sheets,
  { settings = '', calculation = '', merges = [], encode = strToU8 } = {}
) => {
  const each = (write) => Object.keys(sheets).map(write).join('')
  const files = {
    'xl/workbook.xml': `<workbook xmlns:r="${RELATION}"><workbookPr ${settings}/><sheets>${each((name, n) => `<sheet name="${name}" sheetId="${n + 1}" r:id="s${n}"/>`)}</sheets><calcPr ${calculation}/></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each((_name, n) => `<Relationship Id="s${n}" Type="${RELATION}/worksheet" Target="worksheets/sheet${n}.xml"/>`)}</Relationships>`,
    'xl/styles.xml': stylesXml(),
  }
  Object.values(sheets).forEach((rows, n) => {
    files[`xl/worksheets/sheet${n}.xml`] =
      `<worksheet><sheetData>${Array.isArray(rows) ? sheetXml(rows) : rows}</sheetData>${merges.map((ref) => `<mergeCell ref="${ref}"/>`).join('')}</worksheet>`
  })
  return Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([name, xml]) => [name, encode(xml)])
      )
    )
  )
}
