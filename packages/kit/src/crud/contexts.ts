// What a page tells the app's own Cell or form, which stands between it and the kit's parts.

import { createContext, type ReactNode } from 'react'

import type { Model, ModelRow } from './model'

/** The fields whose values the page has settled, so that its form does not ask for them. */
export const SettledFields = createContext<string[]>([])

/** On a parent's page: what stands in place of a model's own table. */
export const TableInParent = createContext<
  ((model: Model, rows: ModelRow[], count: number) => ReactNode) | undefined
>(undefined)
