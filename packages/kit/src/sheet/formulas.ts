// A spreadsheet runs a cell that starts with one of these. An apostrophe keeps it text.

const FORMULA = /^'*\s*[=+\-@\t\r\uff1d\uff0b\uff0d\uff20]/

export const guarded = (text: string): string =>
  FORMULA.test(text) ? `'${text}` : text

/** Also reads `="007"`, which is how other programs keep leading zeros. */
export const unguarded = (cell: string): string =>
  cell.startsWith("'") && FORMULA.test(cell)
    ? cell.slice(1)
    : cell.replace(/^="([^"]*)"$/, '$1')
