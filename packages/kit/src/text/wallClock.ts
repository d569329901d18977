export const pad = (part: number | string, length = 2): string =>
  String(part).padStart(length, '0')

/** The viewer's wall-clock time, as a datetime-local input wants it. */
export const wallClock = (date: Date): string =>
  `${pad(date.getFullYear(), 4)}-${pad(date.getMonth() + 1)}-${pad(date.getDate())}` +
  `T${pad(date.getHours())}:${pad(date.getMinutes())}`

/** Such a time as an instant. Undefined in the hour that the clocks skip, where Date would quietly move on by one. */
export const fromWallClock = (text: string): string | undefined => {
  const date = new Date(text)
  return text.startsWith(wallClock(date)) ? date.toISOString() : undefined
}
