import path from 'node:path'

import { getPaths } from '@redwoodjs/project-config'

/** The folder that holds redwood.toml. */
export const root = getPaths().base

export const fromRoot = (...parts: string[]): string =>
  path.join(root, ...parts)
