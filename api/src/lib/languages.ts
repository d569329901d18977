import type { Language } from './common/kit'
import { de } from './common/languages/de'
import { es } from './common/languages/es'

/** The first is for a request that asks for none of them. */
export const languages: Language[] = [{ code: 'en' }, de, es]
