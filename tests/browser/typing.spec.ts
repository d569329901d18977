import fc from 'fast-check'

import {
  createActivity,
  expect,
  field,
  graphql,
  press,
  signUp,
  test,
} from './support'

const LOCALES = [
  'en-US',
  'de-DE',
  'fr-FR',
  'de-CH',
  'en-IN',
  'ar-EG',
  'hi-IN-u-nu-deva',
]

/** A number as someone somewhere writes it, and what they mean. */
const written = fc
  .record({
    units: fc.oneof(
      fc.integer({ min: 1, max: 999 }),
      fc.integer({ min: 1, max: 99_999_999 })
    ),
    places: fc.integer({ min: 0, max: 3 }),
    locale: fc.constantFrom(...LOCALES),
    useGrouping: fc.boolean(),
  })
  .map(({ units, places, locale, useGrouping }) => {
    const meant = units / 10 ** places
    return {
      meant,
      keys: meant.toLocaleString(locale, { useGrouping }),
      locale,
    }
  })
  // On an English page, a lone point is a decimal point.
  .filter(
    ({ keys, locale }) => !(locale === 'de-DE' && /^\d+\.\d+$/.test(keys))
  )

/** Text that means no number, though a browser would find one in it. */
const noNumber = fc
  .tuple(
    fc.integer({ min: 1, max: 99 }),
    fc.constantFrom(':30', '/2', 'k', ' 5', '-1', '%')
  )
  .map((parts) => ({ keys: parts.join('') }))

const NAME_PARTS = [
  ['cafe\u0301', 'café'],
  ['👩\u200d🌾', '👩\u200d🌾'],
  ['<b>&"', '<b>&"'],
  ['Straße 1,5', 'Straße 1,5'],
]
const names = fc
  .tuple(
    fc.constantFrom(...NAME_PARTS),
    fc.constantFrom('', ' ', '\u200b', '\u202c')
  )
  .map(([[keys, meant], mark]) => ({ keys: mark + keys + mark, meant }))

const retype = async (page, label, keys) => {
  await field(page, label).selectText()
  await page.keyboard.type(keys)
}

test('what is typed is stored as it was meant, or an error shows', async ({
  page,
}) => {
  // It loads the page anew for each case.
  test.slow()
  page.on('dialog', (dialog) => dialog.accept())
  await signUp(page)
  const id = await createActivity(page)
  const stored = async () =>
    (await graphql(page, `{ activity(id: ${id}) { name distance } }`)).activity
  const outcomes = { saved: 0, refused: 0 }

  await fc.assert(
    fc.asyncProperty(
      fc.oneof(written, written, written, noNumber),
      names,
      async (distance, name) => {
        const before = await stored()
        await page.goto(`/activities/${id}/edit`)
        await retype(page, 'Name', name.keys)
        await retype(page, 'Distance', distance.keys)
        await press(page, 'Save')

        const error = page.locator('[name=distance][aria-invalid=true]')
        await error.or(page.getByText('Activity saved')).waitFor()
        if (await error.count()) {
          outcomes.refused++
          await expect(error).toHaveValue(distance.keys)
          await expect(error).toHaveAccessibleDescription(
            distance.meant ? /two things/ : /must be a number/
          )
          expect(await stored()).toEqual(before)
        } else {
          outcomes.saved++
          expect(await stored()).toEqual({
            name: name.meant,
            distance: distance.meant,
          })
        }
      }
    ),
    {
      seed: 20261220,
      numRuns: 40,
      endOnFailure: true,
      examples: [
        [
          { keys: '2,5', meant: 2.5 },
          { keys: 'A', meant: 'A' },
        ],
        [
          { keys: '1,200', meant: 1200 },
          { keys: 'A', meant: 'A' },
        ],
      ],
    }
  )
  expect(Math.min(outcomes.saved, outcomes.refused)).toBeGreaterThan(3)
})

test('the wheel does not change a number', async ({ page }) => {
  await signUp(page)
  await page.goto('/activities/new')
  await field(page, 'Duration').click()
  await page.keyboard.type('3600')
  await page.mouse.wheel(0, 100)
  await page.keyboard.press('ArrowDown')
  await expect(field(page, 'Duration')).toHaveValue('3600')
})

test('an email’s domain is stored as the API would store it', async ({
  page,
}) => {
  await page.goto('/user-examples/new')
  await retype(page, 'Name', 'Kim')
  await retype(page, 'Email', 'Kim@Straße.example')
  await press(page, 'Save')
  await page.waitForURL('/user-examples')

  expect(
    await graphql(page, '{ userExamples(search: "straße") { email } }')
  ).toEqual({
    userExamples: [{ email: 'kim@xn--strae-oqa.example' }],
  })
})
