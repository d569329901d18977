// Under a rule that allows everything, guardedDb does what Prisma does.

import { Prisma } from '@prisma/client'

import { withModels } from '../../../../test/models'
import {
  callsFrom,
  everything,
  fill,
  MODELS,
  RELATIONS,
} from '../../../../test/random/library'
import {
  LOOSE,
  pathsIn,
  picking,
  withPart,
} from '../../../../test/random/picking'
import { NotFoundError } from '../../errors'

const models = withModels(MODELS)

let guardedDb
beforeEach(async () => {
  const names = [...Object.keys(RELATIONS), 'visit']
  const rules = names.map((name) => [name, { all: 'anyone' }])
  ;({ guardedDb } = models.under(Object.fromEntries(rules)))
  await fill(models.db)
})

const kindOf = (error) => {
  if (/^(TypeError|PrismaClientValidationError)$/.test(error.name))
    return 'bad arguments'
  // guardedDb names the field of a related row that is absent.
  if (error.issues?.[0].code === 'missing_relation') return 'absent'
  if (!(error instanceof Prisma.PrismaClientKnownRequestError)) throw error
  return /P20(03|17|18|25)/.test(error.code) ? 'absent' : error.code
}

/** The result and the stored rows, in a transaction that is then rolled back. */
const outcomeOf = (client, { name, method, args }) =>
  client
    .$transaction(async (tx) => {
      const result = await tx[name][method](args)
      throw { outcome: { result, rows: await everything(tx) } }
    })
    .catch((error) => error.outcome ?? { error: kindOf(error) })

test('random calls give the same results, errors and stored rows', async () => {
  const next = callsFrom(picking(32))
  const kinds = new Set()
  for (let step = 0; step < 600; step++) {
    const call = next()
    const wanted = await outcomeOf(models.db, call)
    const what = JSON.stringify(call)
    expect([what, await outcomeOf(guardedDb, call)]).toEqual([what, wanted])
    kinds.add(wanted.error)
  }
  expect([...kinds].sort()).toEqual(['P2002', 'P2014', 'absent', undefined])
}, 300_000)

test('a loose value is read as Prisma reads it, or refused', async () => {
  const pick = picking(33)
  const next = callsFrom(pick)
  let compared = 0
  for (let step = 0; step < 600; step++) {
    const { args, ...rest } = next()
    const [path, part] = [pick(pathsIn(args)), pick(LOOSE)]
    const call = { ...rest, args: withPart(args, path, part) }
    const own = await outcomeOf(guardedDb, call)
    const wanted = await outcomeOf(models.db, call)
    // Prisma also checks the values of a branch that is not taken.
    if (own.error || wanted.error === 'bad arguments') continue
    const what = `${JSON.stringify(call)} at ${path}`
    expect([what, own]).toEqual([what, wanted])
    compared++
  }
  expect(compared).toBeGreaterThan(80)
}, 300_000)

test('the steps on a many-to-many run in the order in which they are written', async () => {
  const tagsAfter = async (id, tags) =>
    (await guardedDb.book.update({ where: { id }, data: { tags } }).tags()).map(
      (tag) => tag.id
    )

  expect(await tagsAfter(1, { deleteMany: {}, create: [{ id: 7 }] })).toEqual([
    7,
  ])
  expect(await tagsAfter(1, { deleteMany: {}, connect: { id: 3 } })).toEqual([
    3,
  ])
})

test('a nested deleteMany with a hole in its list deletes nothing', async () => {
  await expect(
    guardedDb.book.update({
      where: { id: 2 },
      data: { pages: { deleteMany: [undefined] } },
    })
  ).rejects.toThrow('"deleteMany" with an entry that is no value')
  expect(await models.db.page.count()).toBe(3)
})

test('a row of defaults needs no data', async () =>
  expect(await guardedDb.visit.create({})).toEqual({ id: 'first' }))

test('an absent row is both Prisma’s error and NOT_FOUND', async () => {
  const error = await guardedDb.tag
    .delete({ where: { id: 9 } })
    .catch((own) => own)
  expect(error).toBeInstanceOf(Prisma.PrismaClientKnownRequestError)
  expect(error).toBeInstanceOf(NotFoundError)
})
