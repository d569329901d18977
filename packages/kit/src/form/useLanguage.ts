import { useSyncExternalStore } from 'react'

import {
  chooseLanguage,
  currentLanguage,
  languageState,
  type Language,
} from '../rules/language'

// A server may have a `navigator` too, and must not read numbers by its own locale.
if (typeof document !== 'undefined') {
  languageState.browserLocale = chooseLanguage(
    [navigator.language],
    [{ code: 'en' }]
  ).locale
}

const subscribe = (listener: () => void): (() => void) => {
  languageState.listeners.add(listener)
  return () => languageState.listeners.delete(listener)
}

/** The page's language. The component renders again when it changes. */
export const useLanguage = (): Language | undefined =>
  useSyncExternalStore(subscribe, currentLanguage, currentLanguage)
