// Each list as it was last seen, so that a way back to it keeps its search, order and page.

import { recall, remember } from './storage'

export const rememberVisit = (pathname: string, query: string): void =>
  remember(`hw-visit:${pathname}`, query, false)

export const asLastVisited = (address: string): string =>
  address + recall(`hw-visit:${address}`)
