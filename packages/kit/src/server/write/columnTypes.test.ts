// Each type of column that the scaffold accepts gives a value back as it went in. SQL on
// a connection of its own is the witness, since an adapter's faults can cancel out.

import * as z from 'zod'

import { provider, RECEIPTS, withModels } from '../../../test/models'
import {
  bigInteger,
  checkbox,
  choice,
  dateOnly,
  dateTime,
  decimal,
  integer,
  json,
  list,
  number,
  optional,
  text,
  uuid,
} from '../../rules'
import { toWire } from '../../rules/values'

const words = text('Words', { max: 8 })
const [WINTER, SUMMER] = [
  '2031-01-09T10:00:00.250Z',
  '2031-07-09T23:30:00.000Z',
]
const DAYS = ['2031-01-09T00:00:00.000Z', '2031-07-09T00:00:00.000Z']
const instant = (stored) =>
  new Date(
    stored.replace(/(:\d\d[.\d]*)$|\+00(:00)?$/, '$1Z').replace(' ', 'T')
  ).toJSON()
const flag = (stored) => ['1', 'true'].includes(stored)

/** By column: its type, its rule, two values in rising order, and how SQL's text of one is read. */
const COMMON = {
  text: ['String?', words, ['007', 'Zoë 🌳'], String],
  int: ['Int?', integer('Int'), [-2147483648, 2147483647], Number],
  big: ['BigInt?', bigInteger('Big'), ['-5', '9007199254740993'], String],
  float: ['Float?', number('Float'), [-20, 0.25], Number],
  price: [
    'Decimal?',
    decimal('Price', { places: 2 }),
    ['19.99', '20'],
    (own) => String(Number(own)),
  ],
  flag: ['Boolean?', checkbox('Flag'), [false, true], flag],
  at: ['DateTime?', dateTime('At'), [WINTER, SUMMER], instant],
  tone: ['Tone?', choice('Tone', ['COLD', 'WARM']), ['COLD', 'WARM'], String],
  more: ['Json?', json('More'), [{ a: [1.5] }, ['b']], JSON.parse],
}
const NATIVE = {
  zoned: [
    'DateTime? @db.Timestamptz(3)',
    dateTime('Zoned'),
    [WINTER, SUMMER],
    instant,
  ],
  day: [
    'DateTime? @db.Date',
    dateOnly('Day'),
    DAYS,
    (own) => new Date(own).toJSON(),
  ],
  clock: [
    'DateTime? @db.Time(3)',
    dateTime('Clock'),
    ['1970-01-01T08:00:00.000Z', '1970-01-01T23:30:00.250Z'],
    (own) => instant(`1970-01-01 ${own}`),
  ],
  wide: [
    'Decimal? @db.Decimal(22, 2)',
    decimal('Wide', { places: 2, digits: 22 }),
    ['-0.01', '12345678901234567890.12'],
    String,
  ],
  small: ['Int? @db.SmallInt', integer('Small'), [-32768, 32767], Number],
  real: ['Float? @db.Real', number('Real'), [-20, 0.25], Number],
  code: ['String? @db.VarChar(8)', words, ['007', 'Zoë 🌳'], String],
  key: [
    'String? @db.Uuid',
    uuid('Key'),
    [
      '0563e9a1-7c2b-ed11-9db1-000d3a3f3f3f',
      'f563e9a1-7c2b-4d11-9db1-000d3a3f3f3f',
    ],
    String,
  ],
  host: [
    'String? @db.Inet',
    z.ipv4(),
    ['192.0.2.1', '192.0.2.2'],
    (own) => own.replace('/32', ''),
  ],
  tags: [
    'String[]',
    list('Tags', words, { max: 9 }),
    [['a'], ['b', 'c']],
    (own) => own.slice(1, -1).split(','),
  ],
}
const COLUMNS = Object.entries({
  ...COMMON,
  ...(provider !== 'sqlite' && NATIVE),
})

const models = withModels(`
  enum Tone {
    COLD
    WARM
  }
  model Thing {
    id Int @id @default(autoincrement())
    ${COLUMNS.map(([name, [type]]) => `${name} ${type}`).join('\n')}
  }
  ${RECEIPTS}`)

const each = (part) =>
  Object.fromEntries(COLUMNS.map(([name, own]) => [name, part(own, name)]))
const [LOW, HIGH] = [0, 1].map((place) => each(([, , values]) => values[place]))
const rules = { thing: { all: 'anyone' } }
const things = () =>
  models.under(rules).serviceOf('thing', {
    schema: z.object(each(([, rule]) => optional(rule))),
  })

const stored = async () => {
  const texts = COLUMNS.map(([name]) => `CAST("${name}" AS TEXT) AS "${name}"`)
  const rows = await models.sql(`SELECT ${texts} FROM "Thing" ORDER BY id`)
  return rows.map((row) => each(([, , , read], name) => read(row[name])))
}
const exported = async () => toWire(await things().exportRows()).reverse()

test('through a create, an update and an export', async () => {
  const { id } = await things().create(LOW)
  expect(await stored()).toEqual([LOW])
  expect(await exported()).toMatchObject([LOW])

  await things().update(id, HIGH)
  expect(await stored()).toEqual([HIGH])
  expect(await exported()).toMatchObject([HIGH])
})

test('through an import that creates, and one that updates', async () => {
  await things().importRows({ rows: [LOW, HIGH] })
  expect(await stored()).toEqual([LOW, HIGH])

  const [first, second] = await exported()
  const rows = [
    { ...HIGH, id: first.id },
    { ...LOW, id: second.id },
  ]
  // Without these, rows are changed many to a statement.
  const plain = rows.map(({ more: _more, tags: _tags, ...rest }) => rest)
  await things().importRows({ rows: plain, match: 'id' })
  await things().importRows({ rows, match: 'id' })
  expect(await stored()).toEqual([HIGH, LOW])
})

test('through aggregates, of db and of guardedDb', async () => {
  await things().importRows({ rows: [HIGH, { ...HIGH, flag: false }, LOW] })
  const names = Object.keys(LOW).filter(
    (name) => !/flag|more|key|host|tags/.test(name)
  )
  const select = Object.fromEntries(names.map((name) => [name, true]))
  const of = (row) => Object.fromEntries(names.map((name) => [name, row[name]]))
  const args = { _min: select, _max: select, _sum: { price: true, big: true } }
  const wanted = {
    _min: of(LOW),
    _max: of(HIGH),
    _sum: { price: '39.99', big: '9007199254740988' },
  }

  for (const { thing } of [models.db, models.under(rules).guardedDb]) {
    const [, both] = await thing.groupBy({
      ...args,
      by: 'flag',
      orderBy: { flag: 'desc' },
    })
    expect(toWire(both)).toMatchObject(wanted)
    expect(
      toWire(await thing.aggregate({ ...args, where: { flag: false } }))
    ).toEqual(wanted)
  }
})
