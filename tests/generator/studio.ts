import assert from 'node:assert/strict'

import {
  choose,
  expect,
  expectError,
  expectUsable,
  field,
  fill,
  follow,
  GRAPHQL,
  graphql,
  press,
  search,
  signUp,
} from '../browser/support'

const create = async (page, path, values) => {
  await page.goto(`${path}/new`)
  await fill(page, values)
  await press(page, 'Save')
  await page.waitForURL(`**${path}`)
}

const cards = async (page) =>
  (
    await graphql(
      page,
      '{ cards { id boardId tags { name } skills: skillRefs { label } steps { id title } } }'
    )
  ).cards

const refusal = async (page, query) =>
  (await (await page.request.post(GRAPHQL, { data: { query } })).json())
    .errors[0]

/** A journey through the pages of studio.prisma, as two members. */
export const shareAStudio = async (ada, bob) => {
  await signUp(ada)
  await signUp(bob)
  for (const Name of ['Oak', 'Elm']) await create(ada, '/tags', { Name })
  await create(ada, '/skills', { Handle: 'saw', Email: 'saw@example.com' })
  await create(ada, '/boards', { Name: 'Shed', Budget: '9,9' })
  await create(ada, '/boards', { Name: 'Attic' })

  const names = ada.locator('tbody td:first-child')
  await follow(ada, 'Name')
  await expect(names).toHaveText(['Attic', 'Shed'])
  await follow(ada, 'Name')
  await expect(names).toHaveText(['Shed', 'Attic'])
  await expectUsable(ada)
  await choose(ada, 'Pinned', 'Yes')
  await ada.getByText('Nothing matches').waitFor()

  await follow(ada, 'Clear filters')
  await follow(ada, 'Shed')
  await press(ada, 'Add card')
  await fill(ada, { Title: 'Roof' })
  await choose(ada, 'Tags', 'Oak')
  await choose(ada, 'Skills', 'saw')
  const step = (row) => ada.getByRole('group', { name: `step ${row}` })
  for (const row of [1, 2, 3]) {
    await press(ada, 'Add step')
    await fill(step(row), { Title: `Step ${row}` })
  }
  for (const [row, name] of ['one.txt', 'two.txt'].entries()) {
    await press(ada, 'Add scan')
    const input = ada
      .getByRole('group', { name: `scan ${row + 1}` })
      .locator('[type=file]')
    await input.setInputFiles({
      name,
      mimeType: 'text/plain',
      buffer: Buffer.from(name),
    })
  }
  await expectUsable(ada)
  await press(ada, 'Save')
  await follow(ada.getByRole('region', { name: 'Cards' }), 'Roof')
  await ada.getByRole('heading', { name: 'Roof' }).waitFor()
  await follow(ada, 'Edit Roof')
  const [before] = await cards(ada)

  const scan = await ada
    .getByRole('link', { name: 'two.txt' })
    .getAttribute('href')
  await press(ada, 'Remove scan 1')
  await press(ada, 'Remove Oak')
  await choose(ada, 'Tags', 'Elm')
  await fill(step(2), { Title: 'Tiles' })
  await ada.getByRole('button', { name: 'Move step 3 up' }).press('Enter')
  await ada.keyboard.press('Enter')
  await expect(field(step(1), 'Title')).toHaveValue('Step 3')
  await press(ada, 'Remove step 2')
  await press(ada, 'Save')
  await ada.getByText('Card saved').waitFor()
  assert.deepEqual(await cards(ada), [
    {
      ...before,
      tags: [{ name: 'Elm' }],
      skills: [{ label: 'saw' }],
      steps: [before.steps[2], { id: before.steps[1].id, title: 'Tiles' }],
    },
  ])

  assert.equal(await (await ada.request.get(scan)).text(), 'two.txt')
  assert.equal((await bob.request.get(scan)).status(), 404)

  // The name is unique only among one member's boards.
  await create(bob, '/boards', { Name: 'Shed' })
  await bob.goto('/boards/new')
  await fill(bob, { Name: 'Shed' })
  await press(bob, 'Save')
  await expectError(bob, 'Name', 'Name is already taken')
  bob.on('dialog', (dialog) => dialog.accept())
  await bob.goto('/cards/new')
  await expect(await search(bob, 'Board')).toHaveText(['Shed'])
  await bob.goto(`/cards/${before.id}`)
  await bob.getByText('Not found').waitFor()
  assert.deepEqual(await cards(bob), [])
  const attached = await refusal(
    bob,
    `mutation { createCard(input: { title: "X", boardId: ${before.boardId} }) { id } }`
  )
  assert.deepEqual(attached.extensions.properties.messages, {
    boardId: ['Board was not found'],
  })
  assert.match(
    (await refusal(bob, '{ boards { apiKey } }')).message,
    /Cannot query field "apiKey"/
  )

  await ada.goto(`/boards/${before.boardId}`)
  await expect(ada.getByText('9.90')).toBeVisible()
  await ada.getByRole('region', { name: 'Cards' }).getByText('Roof').waitFor()
  await expectUsable(ada)
  await press(ada, 'Delete Shed')
  await press(ada.getByRole('dialog'), 'Delete')
  await expect(names).toHaveText(['Attic'])
  assert.deepEqual(await cards(ada), [])
}
