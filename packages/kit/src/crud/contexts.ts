// What a page tells the app's own Cell or form, which stands between it and the kit's parts.

import { createContext, type ReactNode } from 'react'

import type { NewForm } from '../protocol/newForm'
import type { TeamChoices } from '../protocol/teams'

import type { Model, ModelRow } from './model'
import type { Selection } from './useSelection'

/** The fields whose values the page has settled, so that its form does not ask for them. */
export const SettledFields = createContext<string[]>([])

/** In a new row's form: the fields that may be set only under some parents. */
export const PartlyOpenFields = createContext<NewForm['openUnder']>({})

/** The teams that the app's shell has a switch for. Undefined while it is asking. */
export const Switching = createContext<TeamChoices[] | undefined>([])

/** The same for a model's rule and its route, which for a reserved name ends in Record. */
export const switchOf = (name: string): string => name.replace(/Record$/, '')

/** A list's ticks, which outlast its Cell. */
export const Selecting = createContext<Selection | undefined>(undefined)

/** On a parent's page: what stands in place of a model's own table. */
export const TableInParent = createContext<
  ((model: Model, rows: ModelRow[], count: number) => ReactNode) | undefined
>(undefined)
