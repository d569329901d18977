const { webConfig } = require('heartwood-kit/jest')

const { withKit } = require('../packages/kit/test/jest')

module.exports = withKit(webConfig(), ['form', 'crud'])
