module.exports = require('../../eslint.cjs').pure(__dirname)
