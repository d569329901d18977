import { useCallback } from 'react'

import { draftOf } from './Draft'
import type { AnyForm, FormOf, Unsettled } from './types'

/** Gives a function by which a field's control says that what it shows is not yet its value. It must take that back when it goes. */
export const useUnsettled = (
  form: FormOf<unknown>,
  name: string
): ((state?: Unsettled) => void) => {
  const draft = draftOf(form as AnyForm)
  return useCallback((state) => draft.unsettle(name, state), [draft, name])
}
