const TYPES = {
  csv: 'text/csv',
  xlsx: 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
}

export type Format = keyof typeof TYPES

/** Has the browser save a file. */
export const download = (
  name: string,
  content: BlobPart,
  format: Format = 'csv'
): void => {
  const href = URL.createObjectURL(new Blob([content], { type: TYPES[format] }))
  Object.assign(document.createElement('a'), {
    href,
    download: `${name}.${format}`,
  }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
