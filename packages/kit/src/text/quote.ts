/** A name, for SQL. */
export const quote = (name: string): string => `"${name.replaceAll('"', '""')}"`
