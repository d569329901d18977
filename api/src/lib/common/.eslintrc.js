// This folder ships to the browser too, so it stays pure.
module.exports = require('heartwood-kit/eslint').pure(__dirname)
