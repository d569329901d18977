import type { App } from '../app'
import type { Changes } from '../changes'
import { apiModule, formatted, inLanguage } from '../code'
import { providerOf, readPrismaSchema } from '../prismaModels'
import { namesPackage } from '../syntax'

const zodValidation = (app: App): string => {
  const server = `'${app.entry('server')}'`
  const prisma = `import { Prisma } from '${app.cedar ? apiModule(app, './db') : '@prisma/client'}'\n`
  const provider = providerOf(readPrismaSchema(app) ?? '')

  return `${app.cedar ? '' : prisma}import { forPrisma } from ${server}

${app.cedar ? `${prisma}\n` : ''}export * from ${server}

export const { listQuery, matching, related, toJsonColumn, withFieldErrors } =
  forPrisma({ Prisma, provider: '${provider}' })
`
}

/** The short files that give the kit its import paths in the app. One that is there already stays. */
export const entryFiles = async (app: App): Promise<Changes> => {
  const isCurrent = (name: string): boolean =>
    namesPackage(app.source(app.find(name)), 'heartwood-kit')
  const files: [string, string][] = []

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
  if (![`${lint}.js`, `${lint}.cjs`].some(app.has)) {
    files.push([
      `${lint}.${app.cedar || app.esm ? 'cjs' : 'js'}`,
      "module.exports = require('heartwood-kit/eslint').pure(__dirname)\n",
    ])
  }

  const changes: Changes = new Map()
  for (const [file, text] of files)
    changes.set(file, await formatted(app, { file, text }))
  return changes
}
