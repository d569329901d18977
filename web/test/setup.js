const { configure } = require('@testing-library/dom')

jest.setTimeout(60_000)
// A control that is loaded on demand may have to be compiled first.
configure({ asyncUtilTimeout: 20_000 })

// An unexpected console.error, such as a React warning, fails the test.
let consoleError

beforeEach(() => {
  consoleError = jest.spyOn(console, 'error')
})

afterEach(() => {
  const { calls } = consoleError.mock
  consoleError.mockRestore()
  expect(calls).toEqual([])
})
