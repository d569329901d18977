import type { App } from '../app'
import type { Changes } from '../changes'
import { apiModule, formatted, inLanguage } from '../code'
import { providerOf, readPrismaSchema } from '../prismaModels'
import { namesPackage } from '../syntax'

const zodValidation = (app: App): string => {
  const server = `'${app.entry('server')}'`
  const prisma = `import { Prisma } from '${app.cedar ? apiModule(app, './db') : '@prisma/client'}'\n`
  // The first release wrote this file, and the app may have tuned it.
  const containing = app.find('api/src/lib/containing')
  const search = containing
    ? 'containing'
    : `provider: '${providerOf(readPrismaSchema(app) ?? '')}'`
  const local =
    (containing ? "import { containing } from './containing'\n" : '') +
    (app.cedar ? prisma : '')

  return `${app.cedar ? '' : prisma}import { forPrisma } from ${server}

${local && `${local}\n`}export * from ${server}

export const { listQuery, matching, related, toJsonColumn, withFieldErrors } =
  forPrisma({ Prisma, ${search} })
`
}

/** The short files that give the kit its import paths in the app. One that is there already stays. */
export const entryFiles = async (
  app: App,
  copied: { changes: Changes; found: boolean }
): Promise<Changes> => {
  const stays = (file?: string): boolean =>
    Boolean(file && app.has(file) && !copied.changes.has(file))
  const isCurrent = (name: string): boolean =>
    namesPackage(app.source(app.find(name)), 'heartwood-kit')
  const files: [string, string][] = []

  // A file wins over a folder of its name, such as one that an edited copy still holds.
  for (const [name, text] of [
    ['api/src/lib/common/kit', "export * from 'heartwood-kit'\n"],
    ['api/src/lib/zodValidation', zodValidation(app)],
    ['web/src/lib/form', `export * from '${app.entry('form')}'\n`],
    ['web/src/lib/crud', `export * from '${app.entry('crud')}'\n`],
  ]) {
    if (!isCurrent(name)) files.push([inLanguage(app, `${name}.ts`), text])
  }
  if (!app.find('api/src/lib/common/zod')) {
    files.push([
      inLanguage(app, 'api/src/lib/common/zod.ts'),
      `export * from '${apiModule(app, './kit')}'\n`,
    ])
  }

  const lint = 'api/src/lib/common/.eslintrc'
  if (![`${lint}.js`, `${lint}.cjs`].some(stays)) {
    files.push([
      `${lint}.${app.cedar || app.esm ? 'cjs' : 'js'}`,
      "module.exports = require('heartwood-kit/eslint').pure(__dirname)\n",
    ])
  }
  if (copied.changes.has('web/src/lib/theme.css')) {
    files.push([
      'web/src/lib/theme.css',
      "@import 'heartwood-kit/theme.css';\n",
    ])
  }

  const changes: Changes = new Map()
  for (const [file, text] of files)
    changes.set(file, await formatted(app, { file, text }))
  return changes
}
