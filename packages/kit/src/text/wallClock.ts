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

/** The start of a day, or of the day after. An instant's day is the viewer's. */
export const startOfDay = (
  day: string,
  { isLocal, later }: { isLocal: boolean; later: number }
): string | undefined => {
  if (!/^[1-9]\d{3}-\d\d-\d\d$/.test(day)) return undefined
  const date = new Date(day)
  date.setUTCDate(date.getUTCDate() + later)
  // Each day by itself: where the clocks skip midnight, one starts at 01:00.
  if (isLocal) date.setTime(Date.parse(date.toJSON()?.slice(0, -1)))
  return date.getUTCFullYear() < 10_000 ? date.toISOString() : undefined
}
