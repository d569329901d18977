// Reading a value of which nothing is known, without `any`.

/** Its properties: unknown, or those of `Known` that it may have. Null and undefined have none. */
export const propertiesOf = <Known = Record<PropertyKey, unknown>>(
  value: unknown
): Partial<NoInfer<Known>> => (value ?? {}) as Partial<Known>

/** What Node, Prisma and the database drivers put on an error. */
export interface Thrown {
  message: string
  code?: string
  cause?: unknown
  meta?: Record<string, unknown>
  syscall?: string
  /** PostgreSQL's. */
  detail?: string
  table?: string
  column?: string
}

export const thrown = (error: unknown): Thrown =>
  propertiesOf(error) as unknown as Thrown
