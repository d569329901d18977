// A tab that was opened before a deploy asks for its own build's scripts, of whichever instance answers.

import fs from 'node:fs'
import path from 'node:path'
import { promisify } from 'node:util'
import { gunzip } from 'node:zlib'

import type { Delegate } from '../server/prisma/table'

const KEPT_BUILDS = 10

export const TYPES: Record<string, string | undefined> = {
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
}

/** A copy of the build for this process, which the next build cannot take away. */
export const ownCopyOf = (dist: string, folder: string): string => {
  const remove = (): void => fs.rmSync(folder, { recursive: true, force: true })
  remove()
  fs.cpSync(dist, folder, { recursive: true, preserveTimestamps: true })
  process.once('exit', remove)
  return folder
}

/** Puts a build's assets into the table BuiltAsset, where those of the last few builds stay. */
export const shareAssets = async (
  table: Delegate,
  folder: string
): Promise<void> => {
  const names = fs
    .readdirSync(folder)
    .filter((name) => name.endsWith('.gz'))
    .map((name) => path.basename(name, '.gz'))
  const usedAt = new Date()
  const where = { name: { in: names } }
  await table.updateMany({ where, data: { usedAt } })
  const known = await table.findMany({ where, select: { name: true } })
  for (const name of names.filter(
    (each) => !known.some((row) => row.name === each)
  )) {
    const gzip = fs.readFileSync(path.join(folder, `${name}.gz`))
    // Another instance may be starting too.
    await table.upsert({
      where: { name },
      create: { name, gzip, usedAt },
      update: { usedAt },
      select: { name: true },
    })
  }

  const [oldest] = (await table.groupBy({
    by: ['usedAt'],
    orderBy: { usedAt: 'desc' },
    ...{ skip: KEPT_BUILDS, take: 1 },
  })) as { usedAt: Date }[]
  if (oldest)
    await table.deleteMany({ where: { usedAt: { lte: oldest.usedAt } } })
}

export const sharedAsset = async (
  table: Delegate,
  name: string
): Promise<Buffer | undefined> => {
  const row = await table.findUnique({ where: { name } })
  return row ? promisify(gunzip)(row.gzip as Uint8Array) : undefined
}
