import { chooseLanguage, setLanguage, type Language } from 'src/lib/common/kit'

/** Each is downloaded only when it is used. */
export const LANGUAGES = [
  {
    code: 'en',
    name: 'English',
    load: async (): Promise<Language> => ({ code: 'en' }),
  },
  {
    code: 'de',
    name: 'Deutsch',
    load: async () => (await import('src/lib/common/languages/de')).de,
  },
  {
    code: 'es',
    name: 'Español',
    load: async () => (await import('src/lib/common/languages/es')).es,
  },
]

const YEAR_SECONDS = 365 * 24 * 3600

// The server reads the same cookie, and the same list from Accept-Language.
const wanted = () =>
  chooseLanguage(
    [
      /(?:^|; )language=([\w-]+)/.exec(document.cookie)?.[1] ?? '',
      ...navigator.languages,
    ],
    LANGUAGES
  )

export const showLanguage = async (): Promise<void> => {
  const { code, locale, load } = wanted()
  const language = await load()
  // Another may have been chosen while this one loaded.
  if (code !== wanted().code) return
  setLanguage({ ...language, locale })
  document.documentElement.lang = code
}

// The cookie counts for every tab, so every tab follows it.
const tabs =
  'BroadcastChannel' in window ? new BroadcastChannel('language') : undefined
tabs?.addEventListener('message', showLanguage)

export const switchLanguage = async (code: string): Promise<void> => {
  // With the browser's own region, if it has one for this language: es-MX writes 0.5.
  const locale =
    navigator.languages.find((tag) => tag.startsWith(`${code}-`)) ?? code
  document.cookie = `language=${locale}; Path=/; Max-Age=${YEAR_SECONDS}; SameSite=Lax`
  // Afterwards: until this tab has read the cookie back, another may still see the old one.
  await showLanguage()
  tabs?.postMessage(code)
}
