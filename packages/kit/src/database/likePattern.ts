/**
 * Prisma hands `contains` to LIKE as it is, where a backslash would swallow the
 * next letter. This keeps it an escape only before `%`, `_` and itself.
 */
export const withLiteralBackslashes = (pattern: string): string =>
  pattern.replace(/\\[\\%_]?/g, (token) => (token === '\\' ? '\\\\' : token))
