// Jest takes these from whichever side `rw test` names first, so both carry them.
module.exports = {
  collectCoverageFrom: [
    'api/src/lib/common/**/*.ts',
    'packages/kit/src/rules/**/*.ts',
  ],
  coverageThreshold: {
    global: { statements: 100, branches: 100, functions: 100, lines: 100 },
  },
}
