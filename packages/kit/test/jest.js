const path = require('node:path')

const source = path.join(__dirname, '../src')

// As the kit's build has it. Redwood's presets would add polyfills that no app's copy of the kit has.
const BABEL = {
  babelrc: false,
  configFile: false,
  presets: ['@babel/preset-typescript'],
  plugins: [
    ['@babel/plugin-transform-react-jsx', { runtime: 'automatic' }],
    '@babel/plugin-transform-dynamic-import',
    '@babel/plugin-transform-export-namespace-from',
    '@babel/plugin-transform-modules-commonjs',
  ],
}

const fromSource = (config, folders) => ({
  ...config,
  transform: {
    // A test of a page needs Redwood's, for `gql`.
    '/packages/kit/(?!.*[.]test[.]tsx$).+[.][jt]sx?$': ['babel-jest', BABEL],
    ...config.transform,
  },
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
