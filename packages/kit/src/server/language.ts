import { AsyncLocalStorage } from 'node:async_hooks'

import { chooseLanguage, languageState, type Language } from '../rules/language'
import { shared } from '../rules/shared'

const storage = shared('requests', () => new AsyncLocalStorage<Language>())

/** Runs `work`, and all that it awaits, in one language. Other requests keep theirs. */
export const inLanguage = <Result>(
  language: Language | undefined,
  work: () => Result
): Result => {
  if (!language) return work()
  languageState.ofRequest ??= () => storage.getStore()
  return storage.run(language, work)
}

const MOST_TAGS = 10

const byPreference = (header: string): string[] =>
  header
    .split(',', MOST_TAGS)
    .map((part) => {
      const [tag, weight = '1'] = part.split(/;\s*q=/i)
      return { tag: tag.trim(), weight: Number(weight) }
    })
    .filter(({ tag, weight }) => weight > 0 && /^\w/.test(tag))
    .sort((a, b) => b.weight - a.weight)
    .map(({ tag }) => tag)

/** The language that a request asks for: by its `language` cookie, or else by Accept-Language. */
export const requestLanguage = (
  header: (name: string) => string | null | undefined,
  languages: readonly Language[]
): Language | undefined => {
  const chosen = /(?:^|; *)language=([\w-]+)/.exec(header('Cookie') ?? '')?.[1]
  const wanted = [
    ...(chosen ? [chosen] : []),
    ...byPreference(header('Accept-Language') ?? ''),
  ]
  return wanted.length > 0 && languages.length > 0
    ? chooseLanguage(wanted, languages)
    : undefined
}
