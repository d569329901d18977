// Which of an app's services the framework takes a resolver from.

import sortBy from 'lodash/sortBy'
import ts from 'typescript'

import type { Source } from './app'
import { exportOf, nodesIn } from './syntax'

const isExportedBy = (source: Source, name: string): boolean =>
  Boolean(exportOf(source, name)) ||
  nodesIn(source).some(
    (node) =>
      ts.isExportSpecifier(node) &&
      node.name.text === name &&
      !node.propertyName &&
      !node.parent.parent.moduleSpecifier
  )

/** The services that export it, the served one first. The framework merges them folder by folder, and the later wins. */
export const exportersOf = (services: Source[], resolver: string): Source[] =>
  sortBy(
    services.filter((source) => isExportedBy(source, resolver)),
    [
      ({ file }) => file.split('/').length,
      ({ file }) => file.replaceAll('/', '\0'),
    ]
  ).reverse()
