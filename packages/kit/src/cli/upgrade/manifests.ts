import type { App, Manifest, Section } from '../app'
import type { Changes } from '../changes'
import { asJson, MANIFESTS, sorted, type Given } from '../starter'
import { seenFrom } from '../tarball'

type Entries = Record<string, string>

const SECTIONS: Section[] = [
  'scripts',
  'dependencies',
  'devDependencies',
  'resolutions',
]

/** With the kit taken from `spec`, and not from a workspace. */
export const withKit = (
  manifest: Manifest,
  file: string,
  spec: string
): Manifest => {
  const isRoot = file === 'package.json'
  const section = isRoot ? 'devDependencies' : 'dependencies'
  const packages = manifest.workspaces?.packages
  return {
    ...manifest,
    [section]: sorted({
      ...manifest[section],
      'heartwood-kit': seenFrom(file, spec),
    }),
    ...(isRoot && {
      // One copy for all three.
      resolutions: sorted({ ...manifest.resolutions, 'heartwood-kit': spec }),
    }),
    ...(packages && {
      workspaces: {
        ...manifest.workspaces,
        packages: packages.filter((folder) => folder !== 'packages/kit'),
      },
    }),
  }
}

/** An entry that is as it was given follows the release. One that the owner changed stays. */
const merged = (
  own: Entries = {},
  before: Entries = {},
  now: Entries = {}
): Entries =>
  Object.fromEntries(
    Object.keys({ ...own, ...now })
      .map((name) => [name, own[name] === before[name] ? now[name] : own[name]])
      .filter(([, value]) => value !== undefined)
  )

export const manifestChanges = (
  app: App,
  { before, now, spec }: { before: Given; now: Given; spec: string }
): Changes =>
  new Map(
    MANIFESTS.map((file) => {
      const own = app.manifest(file)
      const [old, next] = [before.manifests[file], now.manifests[file]]
      for (const section of SECTIONS.filter((each) => next[each])) {
        own[section] =
          section === 'scripts'
            ? merged(own[section], old[section], next[section])
            : // No package goes, since the owner's code may import it.
              sorted(
                merged(own[section], old[section], {
                  ...old[section],
                  ...next[section],
                })
              )
      }
      if (next.dependenciesMeta)
        own.dependenciesMeta = {
          ...next.dependenciesMeta,
          ...own.dependenciesMeta,
        }
      return [file, asJson(withKit(own, file, spec))]
    })
  )
