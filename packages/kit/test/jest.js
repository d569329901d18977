const path = require('node:path')

const source = path.join(__dirname, '../src')

const fromSource = (config, folders) => ({
  ...config,
  roots: [
    ...config.roots,
    ...folders.map((folder) => path.join(source, folder)),
  ],
  moduleNameMapper: {
    ...config.moduleNameMapper,
    '^heartwood-kit$': path.join(source, 'rules'),
    '^heartwood-kit/(languages/.*)$': path.join(source, 'rules/$1'),
    '^heartwood-kit/(?!.*[.]css$)(.*)$': path.join(source, '$1'),
  },
})

const asBuilt = (config) => ({
  ...config,
  transformIgnorePatterns: ['/node_modules/', '/packages/kit/dist/'],
})

/**
 * Has a side's Jest take the kit from its source, and run the tests in `folders` of it.
 * With TEST_KIT=built, it runs the app's tests alone, on the kit as any other app has it.
 */
exports.withKit = process.env.TEST_KIT === 'built' ? asBuilt : fromSource
