// Jest warns about watchPlugins in the config of one project among several.
const {
  watchPlugins: _watchPlugins,
  ...preset
} = require('@redwoodjs/testing/config/jest/web/jest-preset')

const { withKit } = require('../packages/kit/test/jest')

module.exports = withKit(
  {
    ...preset,
    ...require('../api/test/coverage'),
    setupFilesAfterEnv: [
      ...preset.setupFilesAfterEnv,
      '<rootDir>/web/test/setup.js',
    ],
  },
  ['form', 'crud']
)
