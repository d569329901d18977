const { apiConfig } = require('heartwood-kit/jest')

const { withKit } = require('../packages/kit/test/jest')

module.exports = withKit(apiConfig(), [
  'rules',
  'server',
  'sheet',
  'database',
  'settings',
  'login',
  'mail',
  'serve',
])
