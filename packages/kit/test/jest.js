const path = require('node:path')

const source = path.join(__dirname, '../src')

/** Has a side's Jest take the kit from its source, and run the tests in `folders` of it. */
exports.withKit = (config, folders) => ({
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
