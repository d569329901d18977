import i18next from 'i18next'
import * as z from 'zod'

import { outcome, problems } from '../../test/rules'

import { languageState } from './language'
import { de } from './languages/de'
import { es } from './languages/es'
import { typedDigits, writeNumber } from './numberText'

import * as kit from '.'

const { say, setLanguage } = kit

afterEach(() => {
  setLanguage(undefined)
  languageState.browserLocale = undefined
})

const schema = z.object({
  day: kit.text('Day', { min: 2, max: 5 }),
  rate: kit.number('Rate', { max: 0.5 }),
  tone: kit.choice('Tone', ['WARM']),
  even: z.number().refine((n) => n % 2 === 0, 'It must be even'),
  plain: z.string().min(3),
  either: z.union([z.number(), z.boolean()]),
})
const bad = { day: 'a', rate: 1, even: 1, plain: 'a' }

it('words a schema that was made earlier in the language of the moment', () => {
  const own = {
    Day: 'Tag',
    Tag: 'Schlagwort',
    Warm: 'Heiß',
    'It must be even': 'Muss gerade sein',
  }
  setLanguage({ ...de, words: { ...de.words, ...own } })

  expect(problems(schema, bad)).toEqual({
    day: 'Tag muss mindestens 2 Zeichen lang sein',
    rate: 'Rate darf höchstens 0,5 sein',
    tone: 'Tone ist erforderlich',
    even: 'Muss gerade sein',
    plain: 'Zu klein: erwartet, dass string >=3 Zeichen hat',
    either: 'Either ist erforderlich',
  })
  expect(kit.fieldInfo(schema.shape.day).label).toBe('Tag')
  expect(kit.fieldInfo(schema.shape.tone).options).toEqual([
    { value: 'WARM', label: 'Heiß' },
  ])
  expect(kit.asNoun('Tag')).toBe('Tag')

  setLanguage(undefined)
  expect(problems(schema, bad).rate).toBe('Rate must be at most 0.5')
  expect(kit.asNoun('Day')).toBe('day')
})

it('keeps the codes in every language', () => {
  const codes = [undefined, de, es].map((language) => {
    setLanguage(language)
    return kit
      .fieldIssues(schema.safeParse(bad, { error: kit.humanMessages }).error)
      .map(({ code }) => code)
  })
  expect(codes).toEqual([codes[0], codes[0], codes[0]])
})

it.each([de, es])('$code has every placeholder, and no other', ({ words }) => {
  const holes = (text) => text.match(/\{\w+\}/g)?.sort()
  for (const [english, text] of Object.entries(words))
    expect([english, holes(text)]).toEqual([english, holes(english)])
})

it('takes a function for plurals, and leaves a value’s own braces alone', () => {
  const words = {
    '{count} of {name}': ({ count }) =>
      count === 2 ? 'dwa {name} {other}' : '',
  }
  setLanguage({ code: 'pl', words })
  expect(say('{count} of {name}', { count: 2, name: '{count}' })).toBe(
    'dwa {count} {other}'
  )
  expect(say('constructor')).toBe('constructor')
})

it('asks i18next first', async () => {
  const i18n = i18next.createInstance()
  await i18n.init({
    lng: 'fr',
    showSupportNotice: false,
    keySeparator: false,
    nsSeparator: false,
    resources: {
      fr: {
        translation: {
          Tone: 'Le ton',
          '{label} is required': '{label} est requis',
        },
      },
    },
  })
  const heard = jest.fn()
  languageState.listeners.add(heard)
  setLanguage({
    code: 'fr',
    translate: (text, { count }) =>
      i18n.exists(text, { count }) ? i18n.t(text, { count }) : undefined,
  })
  languageState.listeners.delete(heard)

  expect(heard).toHaveBeenCalledTimes(1)
  expect(problems(schema, bad)).toMatchObject({
    tone: 'Le ton est requis',
    plain: 'Plain must be at least 3 characters',
  })
})

it.each([
  [['fr-FR', 'es-MX', 'de'], { code: 'es', locale: 'es-MX' }],
  [['DE'], { code: 'de', locale: 'DE' }],
  [['not a tag', 'fr-FR'], { code: 'en', locale: 'fr-FR' }],
  [['est'], { code: 'en' }],
])('chooses a language for %j', (wanted, chosen) => {
  expect(kit.chooseLanguage(wanted, [{ code: 'en' }, de, es])).toMatchObject(
    chosen
  )
})

describe('numbers', () => {
  const rate = kit.number('Rate')
  const exact = kit.decimal('Rate', { places: 4 })

  it.each([
    ['a German page', () => setLanguage({ code: 'de' })],
    ['a German browser', () => (languageState.browserLocale = 'de-AT')],
  ])('on %s, 1.200 is never 1.2', (_title, arrange) => {
    arrange()
    const twoThings = [expect.stringContaining('could mean two things')]
    for (const rule of [rate, exact]) {
      expect(outcome(rule, '1.200')).toEqual([
        'Rate could mean two things, 1,2 or 1200. Type the one that you mean',
      ])
      expect(String(outcome(rule, '1,200').data)).toBe('1.2')
      expect(String(outcome(rule, '1.200,5').data)).toBe('1200.5')
    }
    for (const typed of ['1.234', '-1.234', '+1.234'])
      expect(outcome(exact, typedDigits(typed))).toEqual(twoThings)
    // What the form has parsed means the same to the server.
    expect(outcome(exact, typedDigits('1,234'))).toEqual({ data: '1.234' })
    expect(typedDigits('5k')).toBe('5k')
  })

  it('in Mexico, 1,200 is never 1.2 either', () => {
    setLanguage({ ...es, locale: 'es-MX' })
    expect(outcome(rate, '1,200')).toEqual([
      expect.stringContaining('dos cosas'),
    ])
  })

  it.each(['en', 'de', 'de-CH', 'es', 'es-MX', 'ar-EG'])(
    'read back unchanged in %s',
    (code) => {
      setLanguage({ code })
      for (const value of [1.234, -999.999, 1234, 0.1, 1.5e-7, 1e21])
        expect(outcome(rate, writeNumber(value))).toEqual({ data: value })
    }
  )
})
