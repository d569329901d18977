// A sheet has wall-clock times, under a heading that names their zone: `dueAt (Europe/Berlin)`.

import { tzOffset } from '@date-fns/tz'

const [MINUTE_MS, DAY_MS] = [60_000, 86_400_000]

export const viewersZone = (): string =>
  new Intl.DateTimeFormat().resolvedOptions().timeZone

export const withZone = (heading: string): string =>
  `${heading} (${viewersZone()})`

/** A heading's name, and its zone if it has one. */
export const splitZone = (heading: string): [name: string, zone?: string] => {
  const [, name, zone] =
    /^(.*?) *\(([\w/+:-]+)\)\s*$/.exec(heading.slice(0, 300)) ?? []
  const isZone =
    zone &&
    (/\/|^(UTC|GMT)$/.test(zone) || zone === viewersZone()) &&
    !Number.isNaN(tzOffset(zone, new Date()))
  return isZone ? [name, zone] : [heading]
}

const offsetAt = (zone: string, time: number): number =>
  Math.round(tzOffset(zone, new Date(time)) * MINUTE_MS)

/** The instants at which a zone's clocks show this time, earliest first: none in the hour that they skip, two in the one that they repeat. */
export const instantsAt = (wallClock: string, zone: string): string[] => {
  const time = Date.parse(`${wallClock}Z`)
  const offsets = new Set(
    [time - DAY_MS, time + DAY_MS].map((each) => offsetAt(zone, each))
  )
  return [...offsets]
    .filter((offset) => offsetAt(zone, time - offset) === offset)
    .map((offset) => new Date(time - offset).toISOString())
}

/** An instant on the viewer's clock, as 2031-03-09T09:00:00. It has its offset only where the time alone would not say which it is. */
export const onViewersClock = (instant: string): string => {
  const [zone, time] = [viewersZone(), Date.parse(instant)]
  if (Number.isNaN(time)) return instant
  const offset = offsetAt(zone, time)
  const wallClock = new Date(time + offset)
    .toISOString()
    .replace(/(\.000)?Z/, '')
  if (instantsAt(wallClock, zone).length === 1) return wallClock
  if (offset % MINUTE_MS) return instant
  const size = new Date(Math.abs(offset)).toISOString().slice(11, 16)
  return `${wallClock}${offset < 0 ? '-' : '+'}${size}`
}
