/** Has the browser save `text` as a CSV file. */
export const download = (name: string, text: string): void => {
  const href = URL.createObjectURL(new Blob([text], { type: 'text/csv' }))
  Object.assign(document.createElement('a'), {
    href,
    download: `${name}.csv`,
  }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
