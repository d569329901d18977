// Text is looked up by its English, so with no language set it is used as written.

import type * as z from 'zod'

import type { KitText } from './languages/de'
import { shared } from './shared'

export type Values = Record<string, string | number>

/** A function is for a language with more plural forms than English. */
type Translation = string | ((values: Values) => string)

type Holes<Text> = Text extends `${string}{${infer Name}}${infer Rest}`
  ? Name | Holes<Rest>
  : never

type WithHoles<Text> = Text extends `${string}{${infer Name}}${infer Rest}`
  ? `${string}{${Name}}${string}` & WithHoles<Rest>
  : string

type Complete<Text extends string> = {
  [Each in Text]: WithHoles<Each> | ((values: Values) => string)
}

/** A translation of each `Text`, with all of its `{placeholders}`. Of the kit's it may lack some, since a release adds to those. */
export type Catalogue<Text extends string = KitText> = [KitText] extends [Text]
  ? Complete<Exclude<Text, KitText>> & Partial<Complete<KitText>>
  : Complete<Text>

export interface Language {
  /** Such as `de`. */
  code: string
  /** How numbers and dates are written, such as `de-CH`. By default, `code`. */
  locale?: string
  words?: Record<string, Translation | undefined>
  /** Asked before `words`, such as i18next's `t`. Undefined passes. */
  translate?: (english: string, values: Values) => string | undefined
  /** One of Zod's locales, for plain Zod fields. */
  zod?: { localeError: z.core.$ZodErrorMap }
  /** Nouns keep their capital in a sentence, as in German. */
  capitalNouns?: boolean
}

interface State {
  page?: Language
  /** On a server: the language of the request that is being answered. */
  ofRequest?: () => Language | undefined
  /** In a browser: its own locale, for a page with no language. */
  browserLocale?: string
  listeners: Set<() => void>
}

export const languageState = shared<State>('language', () => ({
  listeners: new Set(),
}))

export const currentLanguage = (): Language | undefined =>
  languageState.ofRequest?.() ?? languageState.page

/** Sets a page's language. A server has one for each request: see `inLanguage`. */
export const setLanguage = (language: Language | undefined): void => {
  languageState.page = language
  for (const listener of languageState.listeners) listener()
}

/** The locale for `Intl`. Undefined leaves it to the browser. */
export const currentLocale = (): string | undefined => {
  const language = currentLanguage()
  return language?.locale ?? language?.code
}

const isLocale = (tag: string): boolean => {
  try {
    return Intl.NumberFormat.supportedLocalesOf(tag).length > 0
  } catch {
    return false
  }
}

/**
 * The first of `wanted`, a list such as `navigator.languages`, that is on offer,
 * or else the first on offer. Either way it keeps the person's own locale.
 */
export const chooseLanguage = <Offer extends { code: string }>(
  wanted: readonly string[],
  offers: readonly Offer[]
): Offer & { locale?: string } => {
  const locales = wanted.filter(isLocale)
  for (const locale of locales) {
    const offer = offers.find(({ code }) =>
      `${locale}-`.toLowerCase().startsWith(`${code}-`.toLowerCase())
    )
    if (offer) return { ...offer, locale }
  }
  return { ...offers[0], locale: locales[0] }
}

const lastMark = { locale: 'en', mark: '.' }

/** The viewer's decimal mark: a comma, or else a point. */
export const decimalMark = (): string => {
  const locale = currentLocale() ?? languageState.browserLocale ?? 'en'
  if (locale !== lastMark.locale) {
    const mark = (0.5).toLocaleString(locale).includes(',') ? ',' : '.'
    Object.assign(lastMark, { locale, mark })
  }
  return lastMark.mark
}

const translated = (language: Language, english: string, values: Values) => {
  const { words = {}, translate } = language
  const own = Object.hasOwn(words, english) ? words[english] : undefined
  return (
    translate?.(english, values) ??
    (typeof own === 'function' ? own(values) : own)
  )
}

/**
 * Text in the current language, with its `{placeholders}` filled in.
 * @example say('Order {id}', { id })
 */
export const say = (english: string, values?: Values): string => {
  const language = currentLanguage()
  const text =
    (language && translated(language, english, values ?? {})) || english
  if (!values) return text
  return text.replace(/\{(\w+)\}/g, (hole, name: string) => {
    const value = values[name] ?? hole
    return language && typeof value === 'number'
      ? String(value).replace('.', decimalMark())
      : String(value)
  })
}

type ValuesFor<Text, Given = never> = [Exclude<Holes<Text>, Given>] extends [
  never,
]
  ? []
  : [Record<Exclude<Holes<Text>, Given>, string | number>]

/** `say` for the kit's own words, which compiles only if its catalogues have them. */
export const phrase = say as <Text extends KitText>(
  english: Text,
  ...values: ValuesFor<Text>
) => string

/** Words a message when it is needed, since a schema outlives any one language. */
export interface Wording {
  error: (issue: { input?: unknown; path?: PropertyKey[] }) => string
}

/** A Zod error option, for a sentence about the field with this English label. */
export const about = <Text extends KitText>(
  label: string,
  english: Text,
  ...[values]: ValuesFor<Text, 'label'>
): Wording => ({
  error: () => say(english, { label: say(label), ...values }),
})

/** A Zod error option, for a message of the app's. */
export const saying = (english: string): Wording => ({
  error: () => say(english),
})

/** A label as it stands inside a sentence. */
export const asNoun = (label: string): string =>
  currentLanguage()?.capitalNouns ? label : label.toLowerCase()
