import { version } from 'react'

import { version as dom } from 'react-dom'

test('the tests run on the React that they are asked to', () => {
  expect([parseInt(version), parseInt(dom)]).toEqual(
    Array(2).fill(Number(process.env.TEST_REACT ?? 18))
  )
})
