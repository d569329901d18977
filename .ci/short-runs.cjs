// CI starts about a thousand processes that last seconds. V8 would spend a fifth of
// that time optimizing code which is about to exit, on a core that another job needs.
// NODE_OPTIONS refuses these flags, so it requires this file.

const { setFlagsFromString } = require('node:v8')

setFlagsFromString('--wasm-tiering-budget=1000000000')
setFlagsFromString(
  parseInt(process.versions.node) > 20
    ? '--invocation-count-for-turbofan=100000'
    : '--interrupt-budget=1000000'
)
