type AsBigInt<Value> = Value extends string ? bigint : Value

/** For a BigInt column, from the text that the `bigInteger` rule gives. */
export const toBigInt = <Value extends string | null | undefined>(
  value: Value
): AsBigInt<Value> =>
  (typeof value === 'string' ? BigInt(value) : value) as AsBigInt<Value>

type AsText<Value> = Value extends null | undefined ? null : string

/** A BigInt or Decimal column as text, which GraphQL and JSON carry exactly. */
export const toText = <Value>(value: Value): AsText<Value> => {
  if (value === null || value === undefined) return null as AsText<Value>
  const isDecimal = typeof value === 'object' && 'toFixed' in value
  return (
    isDecimal ? (value as { toFixed(): string }).toFixed() : String(value)
  ) as AsText<Value>
}

/** `toText` for a row that a resolver returns, where Redwood's types still expect the column's. */
export const asText = <Value>(value: Value) =>
  toText(value) as Value extends null ? null : Value & string

/** Prisma's `DbNull` or `JsonNull`. */
export const isNullMarker = (value: unknown): boolean =>
  typeof value === 'object' && value !== null && '_getNamespace' in value
