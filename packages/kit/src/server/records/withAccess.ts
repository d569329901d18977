import once from 'lodash/once.js'
import * as z from 'zod'

import { lowerFirst, type Model } from '../../datamodel'
import { datamodelOf } from '../../datamodel/schemaText'
import { conditionFor } from '../access/compile'
import { allOf } from '../access/conditions'
import { mistakesIn } from '../access/mistakes'
import { modelNamed, policyOf, type Rules } from '../access/policy'
import type { Operation } from '../access/rule'
import { callerNow, runAs, runAsSystem } from '../access/runAs'
import { exists, whereOf } from '../access/scope'
import { guardedClient } from '../guarded/client'
import type {
  ModelName,
  PayloadOf,
  StoredOf,
  Transaction,
  WhereOf,
} from '../prisma/modelTypes'

import type { Context, Helpers } from './context'
import { download } from './files'
import { importAll } from './import'
import { accept, offerOf } from './invitations/accepting'
import {
  invite,
  pendingInvitations,
  withdraw,
  type LinkMailer,
} from './invitations/inviting'
import { specOf } from './modelSpec'
import { removePerson, setPerson } from './mutations/people'
import * as writes from './mutations/writes'
import { deletionOf } from './queries/deletion'
import { mayCreate, newFormOf } from './queries/newForm'
import { pickerOptions, type OptionsArgs } from './queries/pickers'
import * as reads from './queries/reads'
import { relatedTo } from './queries/relations'
import { keyFor, type Id, type Service } from './service'
import type { Given, RelationPath, Shown, TypedOptions } from './typedOptions'
import { limitOf, writeIn, type UploadLimit } from './uploadLimit'

interface Options<Db> {
  db: Db
  /** The exports of api/src/lib/access. */
  rules: Rules
  /** The exports of api/src/lib/zodValidation. */
  helpers: Helpers
}

/** A write, and the call that validates its input. */
interface Write<Stored = never> {
  input: unknown
  validate: (stored: Stored) => unknown
}

const simplest = (name = ''): string => name.replaceAll('_', '').toLowerCase()

/** Joins an app's access rules to its Prisma client. */
export const withAccess = <Db extends object>({
  db,
  rules,
  helpers,
}: Options<Db>) => {
  const loadPolicy = once(() => {
    const datamodel = datamodelOf(db)
    const mistakes = mistakesIn(datamodel, rules)
    return mistakes.length > 0
      ? mistakes.join('\n')
      : policyOf(datamodel, rules)
  })
  // Nothing is kept between requests, so a removal holds from the next one.
  const contextNow = (user?: object): Context => {
    const policy = loadPolicy()
    if (typeof policy === 'string') throw new TypeError(policy)
    const caller = user ? { user: user as Context['user'] } : callerNow()
    return { ...caller, policy, helpers, client: db }
  }
  const modelFor = ({ policy }: Context, name: string): Model => {
    const model = modelNamed(policy.datamodel, name)
    if (model) return model
    throw new TypeError(`The Prisma client has no model ${name}.`)
  }

  const services = new Map<string, (user?: object) => Service>()

  /** A model's own service, or one with no options if that has not been loaded. */
  const serviceOf = (model: Model): Service => {
    const own = services.get(simplest(model.name))
    if (own) return own()
    const [context, options] = [contextNow(), { schema: z.object({}) }]
    return { context, options, spec: specOf(context.policy, model, options) }
  }

  const access = {
    /**
     * The filter for the rows to which the caller may do this. It has the one key `AND`.
     * @example db.order.findFirst({ where: { id, ...access.where('order') } })
     */
    where<Name extends ModelName<Db>>(
      name: Name,
      operation: Operation = 'read'
    ) {
      const context = contextNow()
      return whereOf(context, modelFor(context, name), operation) as {
        AND?: WhereOf<Db[Name]>[]
      }
    },

    /** The models of which the caller could read a row. */
    readable(): string[] {
      const context = contextNow()
      return context.policy.ruled
        .filter((model) => conditionFor(context, model, 'read'))
        .map(({ name }) => lowerFirst(name))
    },

    /** Whether the caller may create such a row, and has somewhere to put it. */
    mayCreate: (name: string): Promise<boolean> =>
      mayCreate(contextNow(), name),

    /** What an invitation's link offers, or null if it no longer works. */
    invitation: (token: string) => offerOf(contextNow(), token),
    acceptInvitation: (token: string) => accept(contextNow(), token, serviceOf),

    /**
     * For a server, before it reads a multipart body: how large its files may be.
     * Undefined unless `user` may make the create or update in `operations`, and that takes a file.
     */
    async uploadLimit(
      operations: string,
      user: object
    ): Promise<UploadLimit | undefined> {
      const { verb, noun, id = '' } = writeIn(operations) ?? {}
      // The scaffold calls a model with a reserved name `ClassRecord`.
      const serviceFor = [noun, noun?.replace(/Record$/, '')]
        .map((each) => services.get(simplest(each)))
        .find(Boolean)
      if (!serviceFor) return undefined
      const service = serviceFor(user)
      const {
        context,
        spec: { model },
      } = service
      const may =
        verb === 'create'
          ? await mayCreate(context, lowerFirst(model.name))
          : await exists(
              context,
              model,
              allOf(
                keyFor(service, id) ?? false,
                conditionFor(context, model, 'update')
              )
            )
      return may ? limitOf(service.spec) : undefined
    },
  }

  /** A model's queries and mutations, under its rule. */
  const recordsOf = <
    Name extends ModelName<Db>,
    Schema extends z.ZodType,
    Include = object,
    Links extends string = never,
    Inlines extends string = never,
    Created extends object = object,
    Updated extends object = object,
    InlineLinks extends string = never,
  >(
    name: Name,
    typed: TypedOptions<
      PayloadOf<Db[Name]>,
      Schema,
      Transaction<Db>,
      Include,
      Links,
      Inlines,
      Created,
      Updated,
      InlineLinks
    >
  ) => {
    type Row<Claim, Resolved> = Given<
      Shown<PayloadOf<Db[Name]>, Include, Links, Inlines>,
      Claim,
      Resolved
    >
    const options = typed as unknown as Service['options']
    type Stored = StoredOf<Db[Name]>
    type Where = WhereOf<Db[Name]>
    let spec: Service['spec'] | undefined
    const now = (user?: object): Service => {
      const context = contextNow(user)
      spec ??= specOf(context.policy, modelFor(context, name), options)
      return { context, spec, options }
    }
    services.set(simplest(name), now)

    return {
      /** A page, from `limit`, `offset`, `search`, `sort` and `filter`. Here and below, `where` narrows the rule. */
      list: <Claim = unknown, Resolved = unknown>(
        args: unknown = {},
        where?: Where
      ) =>
        reads.list(now(), { args, where: where as never }) as Promise<
          Row<Claim, Resolved>[]
        >,
      count: (args: unknown = {}, where?: Where) =>
        reads.count(now(), args, where as never),
      exportRows: <Claim = unknown, Resolved = unknown>(args: unknown = {}) =>
        reads.list(now(), { args, isExport: true }) as Promise<
          Row<Claim, Resolved>[]
        >,
      find: <Claim = unknown, Resolved = unknown>(id: Id) =>
        reads.find(now(), id) as Promise<Row<Claim, Resolved> | null>,
      options: (args: OptionsArgs) => pickerOptions(now(), args),
      children: (args: Parameters<typeof reads.children>[1]) =>
        reads.children(now(), args),
      /** For a relation's resolver: the related row, or a page of them. Through a join model, `ticketLabels.label`. */
      related: (
        row: object,
        relation: RelationPath<PayloadOf<Db[Name]>>,
        args: unknown = {}
      ) =>
        relatedTo(
          now(),
          { row: row as never, relation, args },
          serviceOf
        ) as Promise<never>,
      links: (args: Parameters<typeof reads.links>[1]) =>
        reads.links(now(), args),

      /** For the page of a new row: the fields to leave out, and what to create first. */
      newForm: () => newFormOf(now()),
      /** One file's name, type and bytes. */
      file: (args: { id: Id; field: string }) => download(now(), args),
      /** What a delete of these rows would take along, and what is in its way. */
      deletion: ({ ids }: { ids: Id[] }) =>
        deletionOf(now(), ids) as Promise<never>,

      create: <Claim = unknown, Resolved = unknown>(write: Write<void>) =>
        writes.create(now(), write) as Promise<Row<Claim, Resolved>>,
      /** `validate` gets the locked row, in the schema's shape. */
      update: <Claim = unknown, Resolved = unknown>(
        write: Write<Stored> & { id: Id; expected?: unknown; where?: Where }
      ) =>
        writes.update(now(), write as never) as Promise<Row<Claim, Resolved>>,
      remove: <Claim = unknown, Resolved = unknown>(id: Id, where?: Where) =>
        writes.remove(now(), id, where as never) as Promise<
          Row<Claim, Resolved>
        >,
      importRows: (input: unknown) => importAll(now(), input),

      /** For a team. It gives null if `mail` has sent the link, and otherwise the link's path. */
      invite: (write: Write<void> & { id: Id; mail?: LinkMailer }) =>
        invite(now(), write),
      invitations: ({ id }: { id: Id }) => pendingInvitations(now(), id),
      withdrawInvitation: (args: { id: Id; invitationId: string }) =>
        withdraw(now(), args),

      setPerson: (write: Write<void> & { id: Id }) => setPerson(now(), write),
      removePerson: (args: { id: Id; personId: Id }) =>
        removePerson(now(), args),
    }
  }

  /** Prisma's client, under the caller's rules. */
  const guardedDb = guardedClient(db, () => contextNow())

  return { access, guardedDb, recordsOf, runAs, runAsSystem }
}
