import type { ActivityTarget } from 'types/graphql'

import { currentLocale } from 'src/lib/common/kit'

type Maybe<Value> = Value | null | undefined

const pad = (part: number): string => String(Math.floor(part)).padStart(2, '0')

export const formatDuration = (seconds: Maybe<number>): string | null =>
  seconds
    ? `${Math.floor(seconds / 3600)}:${pad((seconds / 60) % 60)}:${pad(seconds % 60)}`
    : null

export const formatDistance = (meters: Maybe<number>): string | null =>
  meters ? `${meters.toLocaleString(currentLocale())} m` : null

export const formatTarget = (target: Maybe<ActivityTarget>): string | null =>
  formatDuration(target?.seconds) ?? formatDistance(target?.meters)

export const formatTSS = (tss: Maybe<number>): string | undefined =>
  tss?.toLocaleString(currentLocale(), { maximumFractionDigits: 1 })
