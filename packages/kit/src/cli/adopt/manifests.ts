import semver from 'semver'

import type { App, Manifest } from '../app'
import type { Changes } from '../changes'
import { sorted } from '../starter'
import { seenFrom } from '../tarball'

/** The oldest release of each library that the kit works with, and the one that it is tested with. */
const LIBRARIES = {
  zod: { oldest: '4.6.0', tested: '4.6.7' },
  '@hookform/resolvers': { oldest: '5.2.0', tested: '5.9.0' },
  'react-hook-form': { oldest: '7.62.0', tested: '7.94.0' },
}
type Library = keyof typeof LIBRARIES

// Zod at the root as well, so that both sides and the kit share one copy.
const NEEDS: Record<string, Library[]> = {
  'package.json': ['zod'],
  'api/package.json': ['zod'],
  'web/package.json': ['zod', '@hookform/resolvers', 'react-hook-form'],
}

const SECTIONS = ['dependencies', 'devDependencies', 'resolutions'] as const

/** Each range of a library that the kit needs, which lets in a release that is too old. */
const oldRanges = (manifest: Manifest) =>
  SECTIONS.flatMap((section) =>
    (Object.keys(LIBRARIES) as Library[]).flatMap((name) => {
      const range = manifest[section]?.[name]
      const lowest =
        range && semver.validRange(range) && semver.minVersion(range)
      if (!lowest || semver.gte(lowest, LIBRARIES[name].oldest)) return []
      return {
        section,
        name,
        range,
        allowsNewer: semver.satisfies(LIBRARIES[name].tested, range),
      }
    })
  )

export const tooOld = (app: App): string[] =>
  Object.keys(NEEDS).flatMap((file) =>
    oldRanges(app.manifest(file))
      .filter(({ allowsNewer }) => !allowsNewer)
      .map(({ name, range }) => {
        const { oldest, tested } = LIBRARIES[name]
        const wayOn =
          name === 'zod' && semver.coerce(range)?.major === 3
            ? " Zod 4 carries Zod 3 inside: change your imports from 'zod' to 'zod/v3', and your schemas work as before."
            : ''
        return `${file} has ${name} ${range}, and the kit needs ${oldest} or later. Change it to ^${tested}.${wayOn}`
      })
  )

const SCRIPTS = {
  scaffold: 'heartwood scaffold',
  'check:drift': 'heartwood drift',
  postinstall: 'heartwood link',
}

const withScripts = (
  scripts: Record<string, string> = {}
): Record<string, string> => {
  for (const [name, own] of Object.entries(SCRIPTS)) {
    scripts[name] ??= own
    if (name === 'postinstall' && !scripts[name].includes(own))
      scripts[name] += ` && ${own}`
  }
  return scripts
}

/** Adds what each package.json lacks, and raises a range that allows it. */
export const manifestChanges = (app: App, kit: string): Changes =>
  new Map(
    Object.entries(NEEDS).map(([file, libraries]) => {
      const original = app.read(file) as string
      const manifest = app.manifest(file)
      const isRoot = file === 'package.json'
      const set = (name: string, range: string, replace = false): void => {
        const present = SECTIONS.slice(0, 2).find(
          (section) => manifest[section]?.[name]
        )
        if (present && !replace) return
        const section = present ?? (isRoot ? 'devDependencies' : 'dependencies')
        manifest[section] = sorted({ ...manifest[section], [name]: range })
      }

      for (const { section, name, range } of oldRanges(manifest)) {
        const raised =
          (range.startsWith('~') ? '~' : '^') + LIBRARIES[name].tested
        manifest[section] = { ...manifest[section], [name]: raised }
      }
      for (const name of libraries) set(name, `^${LIBRARIES[name].tested}`)
      set('heartwood-kit', seenFrom(file, kit), true)
      if (isRoot) {
        manifest.scripts = withScripts(manifest.scripts)
        manifest.resolutions = {
          // The framework asks for an older one, and there must be one copy.
          'react-hook-form': LIBRARIES['react-hook-form'].tested,
          ...manifest.resolutions,
          'heartwood-kit': kit,
        }
      }

      const isSame =
        JSON.stringify(manifest) === JSON.stringify(app.manifest(file))
      const indent = /^[ \t]+/m.exec(original)?.[0] ?? '  '
      return [
        file,
        isSame ? original : `${JSON.stringify(manifest, null, indent)}\n`,
      ]
    })
  )
