import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'

import { CommandError } from '../shell/command'

export interface Source {
  /** From the app's root, with forward slashes. */
  file: string
  text: string
}

export type Section =
  | 'dependencies'
  | 'devDependencies'
  | 'resolutions'
  | 'scripts'
export type Manifest = Partial<Record<Section, Record<string, string>>> & {
  type?: string
  workspaces?: { packages: string[] }
  dependenciesMeta?: Record<string, object>
}

/** What may follow a module's name. */
export const ENDINGS = ['.ts', '.tsx', '.js', '.jsx', '/index.ts', '/index.js']

const CONFIGS = ['redwood.toml', 'cedar.toml']

const isApp = (folder: string): boolean =>
  CONFIGS.some((name) => fs.existsSync(path.join(folder, name)))

interface Reading {
  /** CRLF is read as \n. */
  asLf?: boolean
  /** Contents that are not written yet, by file. Undefined deletes one. */
  pending?: Map<string, string | Buffer | undefined>
}

/** A Redwood or Cedar app: what kind it is, and its files. */
export const openApp = (root: string, { asLf, pending }: Reading = {}) => {
  const at = (file: string): string => path.resolve(root, file)
  const has = (file: string): boolean =>
    pending?.has(file)
      ? pending.get(file) !== undefined
      : fs.existsSync(at(file))
  const read = (file: string): string | undefined => {
    if (pending?.has(file)) return pending.get(file)?.toString()
    const text = has(file) ? fs.readFileSync(at(file), 'utf8') : undefined
    return asLf ? text?.replaceAll('\r\n', '\n') : text
  }
  const manifest = (file: string): Manifest =>
    JSON.parse(read(file)?.replace(/^\ufeff/, '') ?? '{}')

  /** A file that may not be there. */
  const source = (file?: string): Source | undefined =>
    file && has(file) ? { file, text: read(file) as string } : undefined

  /** The files under `folder` whose names match. It does not follow links. */
  const sources = (folder: string, pattern: RegExp): Source[] =>
    (fs.existsSync(at(folder))
      ? fs.readdirSync(at(folder), { withFileTypes: true })
      : []
    ).flatMap((entry) => {
      const file = path.posix.join(folder, entry.name)
      if (entry.isDirectory()) return sources(file, pattern)
      return entry.isFile() && pattern.test(entry.name) && has(file)
        ? { file, text: read(file) as string }
        : []
    })

  const api = manifest('api/package.json')
  const cedar = Boolean(api.dependencies?.['@cedarjs/api'])
  const scope = cedar ? '@cedarjs' : '@redwoodjs'
  const typescript = has('api/tsconfig.json') || has('web/tsconfig.json')

  return {
    ...{
      root,
      pending,
      at,
      has,
      read,
      manifest,
      source,
      sources,
      cedar,
      scope,
      typescript,
    },
    isApp: isApp(root),
    version: api.dependencies?.[`${scope}/api`],
    esm: api.type === 'module',
    /** The framework's command. */
    cli: cedar ? 'cedar' : 'rw',
    /** One of the kit's entries, for this framework. */
    entry: (name: string): string =>
      `heartwood-kit/${cedar ? 'cedar/' : ''}${name}`,
    /** A package as the app has it. */
    require: createRequire(at('api/package.json')),

    /** The module at `name`, in whichever language it is. */
    find: (name: string): string | undefined =>
      ENDINGS.map((end) => name + end).find(has),

    /** Runs Yarn in the app. Its output shows on failure, or with `show` as it comes. */
    yarn(args: string[], { show = false, env = {} } = {}): void {
      const { status, stdout, stderr, error } = spawnSync('yarn', args, {
        cwd: root,
        env: { ...process.env, ...env },
        encoding: 'utf8',
        maxBuffer: Infinity,
        stdio: show ? 'inherit' : 'pipe',
        // Yarn is a .cmd file on Windows.
        shell: process.platform === 'win32',
      })
      if (status === 0) return
      throw new CommandError(
        [stdout, stderr, error?.message, `Failed: yarn ${args.join(' ')}`]
          .filter(Boolean)
          .join('\n')
      )
    },
  }
}

export type App = ReturnType<typeof openApp>

/** The app as it will be after these changes. `sources` lists no file that they create. */
export const withChanges = (app: App, changes: Reading['pending']): App =>
  openApp(app.root, {
    pending: new Map([...(app.pending ?? []), ...(changes ?? [])]),
  })

/** The app that the command was run in. */
export const findApp = (folder = process.cwd()): App => {
  if (isApp(folder)) return openApp(folder)
  if (path.dirname(folder) !== folder) return findApp(path.dirname(folder))
  throw new CommandError(
    `Run this in an app: there is no ${CONFIGS.join(' or ')} here or above.`
  )
}

/** A path as the person typed it. Yarn has moved to the project's root by now. */
export const typedPath = (file: string): string =>
  path.resolve(process.env.INIT_CWD ?? '.', file)

/** For `sources`: the api side's code, without its tests and declarations. */
export const API_CODE = /(?<!\.(test|scenarios|d))\.[jt]s$/
