// Random Prisma calls on a schema that has every kind of relation.

export const MODELS = `
  model Shelf {
    id    Int    @id
    name  String @default("a")
    size  Int?
    books Book[]
    sign  Sign?
    lamp  Lamp?
  }
  model Sign {
    id      Int    @id
    name    String @default("a")
    size    Int?
    shelfId Int?   @unique
    shelf   Shelf? @relation(fields: [shelfId], references: [id])
  }
  model Lamp {
    id      Int    @id
    name    String @default("a")
    size    Int?
    shelfId Int    @unique
    shelf   Shelf  @relation(fields: [shelfId], references: [id], onDelete: Cascade)
  }
  model Book {
    id      Int    @id
    name    String @default("a")
    size    Int?
    shelfId Int?
    shelf   Shelf? @relation(fields: [shelfId], references: [id])
    tags    Tag[]
    pages   Page[]
  }
  model Page {
    id     Int    @id
    name   String @default("a")
    size   Int?
    bookId Int
    book   Book   @relation(fields: [bookId], references: [id], onDelete: Cascade)
  }
  model Tag {
    id    Int    @id
    name  String @default("a")
    size  Int?
    books Book[]
  }
  model Visit {
    id String @id @default("first")
  }`

/** By model and relation: the other model, its relation back, and whether this end is a list, optional or required. */
export const RELATIONS = {
  shelf: {
    books: ['book', 'shelf', 'list'],
    sign: ['sign', 'shelf', 'optional'],
    lamp: ['lamp', 'shelf', 'optional'],
  },
  sign: { shelf: ['shelf', 'sign', 'optional'] },
  lamp: { shelf: ['shelf', 'lamp', 'required'] },
  book: {
    shelf: ['shelf', 'books', 'optional'],
    tags: ['tag', 'books', 'list'],
    pages: ['page', 'book', 'list'],
  },
  page: { book: ['book', 'pages', 'required'] },
  tag: { books: ['book', 'tags', 'list'] },
}

const IDS = [1, 2, 3]

export const fill = async (db) => {
  const rows = (more = () => ({})) => ({
    data: IDS.map((id) => ({
      id,
      name: id === 2 ? 'b' : 'a',
      size: id === 3 ? null : id,
      ...more(id),
    })),
  })
  await db.shelf.createMany(rows())
  await db.sign.createMany(rows((id) => ({ shelfId: id < 3 ? id : null })))
  await db.lamp.create({ data: { id: 1, shelfId: 1 } })
  await db.book.createMany(rows((id) => ({ shelfId: id < 3 ? 1 : null })))
  await db.page.createMany(rows((id) => ({ bookId: Math.min(id, 2) })))
  await db.tag.createMany(rows())
  for (const id of [1, 2]) {
    const connect = [{ id: 1 }, { id: id + 1 }]
    await db.book.update({ where: { id }, data: { tags: { connect } } })
  }
}

export const everything = (db) => {
  const orderBy = { id: 'asc' }
  return Promise.all(
    Object.keys(RELATIONS).map((name) =>
      db[name].findMany({
        orderBy,
        include: name === 'book' ? { tags: { orderBy } } : undefined,
      })
    )
  )
}

export const callsFrom = (pick) => {
  let lastId = 10
  const unique = () => ({ id: pick([1, 1, 2, 2, 3, 9]) })
  const relationOf = (name, except) =>
    pick(Object.entries(RELATIONS[name]).filter(([own]) => own !== except))

  const where = (name, depth = 2) => {
    const [field, [target, , kind]] = relationOf(name)
    const simple = [
      () => ({}),
      unique,
      () => ({ name: pick(['a', { in: ['b'] }, { not: 'a' }]) }),
      () => ({ size: pick([null, { gt: 1 }, { lt: undefined }]) }),
    ]
    const inner = (of = name) => where(of, depth - 1)
    const nested = [
      () => ({ [pick(['AND', 'NOT'])]: inner() }),
      () => ({ [pick(['AND', 'OR', 'NOT'])]: pick([[], [inner(), inner()]]) }),
      () => ({
        [field]: pick(
          kind === 'list'
            ? [{ [pick(['some', 'none', 'every'])]: inner(target) }]
            : [{ [pick(['is', 'isNot'])]: inner(target) }, inner(target)]
        ),
      }),
    ]
    return pick(depth > 0 ? [...simple, ...nested] : simple)()
  }

  const page = (name) => ({
    where: where(name),
    orderBy: { id: pick(['asc', 'desc']) },
    ...pick([{}, { take: pick([1, -1]) }, { skip: 1 }, { cursor: unique() }]),
  })

  const shape = (name, depth = 1) => {
    const [field, [target, , kind]] = relationOf(name)
    const inner = depth > 0 ? shape(target, depth - 1) : {}
    const related =
      kind === 'list'
        ? pick([
            { [field]: { ...page(target), ...inner } },
            { _count: { select: { [field]: { where: where(target) } } } },
            { _count: true },
          ])
        : { [field]: pick([true, inner]) }
    return pick([
      {},
      { omit: { name: true }, include: related },
      { select: { size: true, name: pick([true, false, '', 0]), ...related } },
    ])
  }

  const values = () => ({ name: pick(['a', 'c']), size: pick([null, 5]) })
  const changes = () => ({
    name: pick(['c', { set: 'd' }, undefined]),
    size: pick([7, { increment: 1 }, { multiply: 3 }]),
  })

  /** `back` is the relation that the row around it sets. */
  const newRow = (name, back, depth = 0) => {
    const required = Object.entries(RELATIONS[name]).find(
      ([field, [, , kind]]) => kind === 'required' && field !== back
    )
    const [field, relation] =
      required ?? (depth > 0 ? relationOf(name, back) : undefined) ?? []
    return {
      id: pick([++lastId, lastId, lastId, lastId, lastId, 1]),
      ...values(),
      ...(field && { [field]: pick(linking(relation))() }),
    }
  }

  const linking = ([target, back]) => [
    () => ({ connect: unique() }),
    () => ({ create: newRow(target, back) }),
    // On a required one-to-one, Prisma refuses it even for the partner that a row has.
    ...([target, back].includes('lamp')
      ? []
      : [
          () => ({
            connectOrCreate: { where: unique(), create: newRow(target, back) },
          }),
        ]),
  ]

  const step = (relation) => {
    const [target, back, kind] = relation
    const own = () => (kind === 'list' ? { where: unique() } : {})
    const one = () => (kind === 'list' ? unique() : true)
    return pick([
      ...linking(relation),
      () => ({ update: { ...own(), data: changes() } }),
      () => ({
        upsert: { ...own(), update: changes(), create: newRow(target, back) },
      }),
      ...(kind === 'required'
        ? []
        : [() => ({ delete: one() }), () => ({ disconnect: one() })]),
      ...(kind === 'list'
        ? [
            () => ({ set: pick([[], [{ id: 1 }, { id: 3 }]]) }),
            () => ({ deleteMany: pick([{}, { name: 'b' }]) }),
            () => ({ updateMany: { where: { name: 'a' }, data: changes() } }),
          ]
        : []),
    ])()
  }

  const update = (name) => {
    const [field, relation] = relationOf(name)
    const more = relation[2] === 'list' ? step(relation) : {}
    return { ...changes(), [field]: { ...step(relation), ...more } }
  }

  const ARGS = {
    findMany: (name) => ({ ...page(name), ...shape(name) }),
    findFirstOrThrow: (name) => ({ ...page(name), ...shape(name) }),
    findUnique: (name) => ({ where: unique(), ...shape(name) }),
    count: (name) => ({
      where: where(name),
      select: { _all: true, size: true },
    }),
    aggregate: (name) => ({
      ...page(name),
      _count: true,
      _sum: { size: true },
    }),
    groupBy: (name) => ({
      where: where(name),
      by: pick(['name', ['name']]),
      orderBy: { name: 'asc' },
      _max: { size: true },
    }),
    create: (name) => ({ data: newRow(name, undefined, 1), ...shape(name) }),
    // Of a stored row, since with two faults it is open which is reported.
    update: (name) => ({
      where: { id: name === 'lamp' ? 1 : pick(IDS) },
      data: update(name),
      ...shape(name),
    }),
    upsert: (name) => ({
      where: unique(),
      create: newRow(name),
      update: changes(),
    }),
    updateMany: (name) => ({ where: where(name), data: changes() }),
    delete: (name) => ({ where: unique(), ...shape(name) }),
    deleteMany: (name) => ({ where: where(name) }),
  }

  return () => {
    const name = pick(Object.keys(RELATIONS))
    const method = pick([...Object.keys(ARGS), ...Array(8).fill('update')])
    return { name, method, args: ARGS[method](name) }
  }
}
