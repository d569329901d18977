const path = require('node:path')

const { webConfig } = require('heartwood-kit/jest')

const { withKit } = require('../packages/kit/test/jest')

const config = withKit(webConfig(), ['form', 'crud'])

// Redwood 8 is on React 18, and the kit also runs in apps that are on 19.
if (process.env.TEST_REACT === '19') {
  const folderOf = (name) =>
    path.dirname(require.resolve(`${name}-19/package.json`))
  const {
    '^react$': _react,
    '^react-dom$': _dom,
    ...others
  } = config.moduleNameMapper
  config.moduleNameMapper = {
    '^react(/.*)?$': `${folderOf('react')}$1`,
    '^react-dom(/.*)?$': `${folderOf('react-dom')}$1`,
    ...others,
  }
}

module.exports = config
