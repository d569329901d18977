// A search that ignores accents. Prisma has no filter for that, so a mark in LIKE's pattern asks the adapters for it.
// Each compares one immutable expression of the column, which a trigram index can hold.

/** A noncharacter, which no text has. */
export const PLAIN = '\ufdd0'

/** Zoë O’Brien gives zoe o'brien. A reader process gets this function as text, so it must stand alone. */
export const plainLetters = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replace(/ß/g, 'ss')
    .replace(/[øłđıς’‘ʼ\u00a0]/g, (each) =>
      "oldiσ''' ".charAt('øłđıς’‘ʼ\u00a0'.indexOf(each))
    )

/** The same in PostgreSQL, with no extension. ASCII is left to ILIKE. */
export const plainLettersInPostgres = (column: string): string => {
  const unmarked = `regexp_replace(normalize(${column}, NFD), '[\u0300-\u036f]', '', 'g')`
  const lower = `replace(lower(normalize(${unmarked}, NFC)), 'ß', 'ss')`
  const plain = `translate(${lower}, 'øłđıς’‘ʼ\u00a0', 'oldiσ'''''' ')`
  return `(CASE WHEN octet_length(${column}) = length(${column}) THEN ${column} ELSE ${plain} END)`
}

/** What SQLite's connections call `plainLetters`. */
export const SQLITE_FUNCTION = 'plain_letters'
