import assert from 'node:assert/strict'
import { test } from 'node:test'

import { merge } from '../../packages/kit/src/cli/scaffold/files/merge'

const schema = (...fields) =>
  `const schema = z.object({\n${fields.map((each) => `  ${each},\n`).join('')}})\n`

const [NAME, AGE, CITY] = ['name: text()', 'age: integer()', 'city: text()']
const MINE = 'age: integer({\n    min: 13,\n  })'
const before = schema(NAME, AGE)

for (const [title, after, edited, text] of [
  [
    'adds a field beside an edited one',
    schema(NAME, AGE, CITY),
    schema(NAME, MINE),
    schema(NAME, MINE, CITY),
  ],
  [
    'removes a field however it was edited',
    schema(NAME),
    schema(NAME, MINE),
    schema(NAME),
  ],
  [
    'changes a field beside an edited one',
    schema('name: optional(text())', AGE),
    schema(NAME, MINE),
    schema('name: optional(text())', MINE),
  ],
  [
    'keeps a field that was added by hand first',
    schema(NAME, AGE, CITY),
    schema(NAME, AGE, 'city: choice()'),
    schema(NAME, AGE, 'city: choice()'),
  ],
  [
    'keeps Windows line ends',
    schema(NAME, AGE, CITY),
    before.replaceAll('\n', '\r\n'),
    schema(NAME, AGE, CITY).replaceAll('\n', '\r\n'),
  ],
]) {
  test(title, () =>
    assert.deepEqual(merge({ before, after, edited }), { text, conflicts: [] })
  )
}

test('keeps an edit that a change meets, and gives the change', () => {
  const edited = schema(NAME, MINE)
  assert.deepEqual(
    merge({ before, after: schema(NAME, 'age: number()'), edited }),
    { text: edited, conflicts: ['-   age: integer(),\n+   age: number(),'] }
  )
})

test('both sides may add an import', () => {
  const file = (names) => `import { ${names} } from '../kit'\n\nrest\n`
  const { text } = merge({
    before: file('text'),
    after: file('integer, text'),
    edited: file('text, url'),
  })
  assert.equal(text, file('integer, text, url'))
})

test('both sides may add a function at the end', () => {
  const own = (name) => `\nconst ${name} = () => {\n  return ${name}\n}\n`
  const { text } = merge({
    before,
    after: before + own('theirs'),
    edited: before + own('mine'),
  })
  assert.equal(text, before + own('mine') + own('theirs'))
})

test('a line that both sides rewrite stays as it was edited', () => {
  const file = (value) => `const limit = ${value}\n`
  assert.deepEqual(
    merge({ before: file(1), after: file(2), edited: file(3) }),
    {
      text: file(3),
      conflicts: ['- const limit = 1\n+ const limit = 2'],
    }
  )
})
