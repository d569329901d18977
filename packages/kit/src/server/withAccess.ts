import once from 'lodash/once.js'
import type * as z from 'zod'

import { lowerFirst, type Model } from '../datamodel'
import { datamodelOf } from '../datamodel/schemaText'
import type { Entry } from '../protocol/history'

import { conditionFor } from './access/compile'
import { allOf } from './access/conditions'
import { mistakesIn } from './access/mistakes'
import { modelNamed, policyOf, type Rules } from './access/policy'
import type { Operation } from './access/rule'
import { callerNow, runAs, runAsSystem } from './access/runAs'
import { exists, whereOf } from './access/scope'
import { close, closingOf } from './doors/closing'
import { guardedClient } from './doors/guardedDb/client'
import { importAll } from './doors/import'
import { accept, offerOf } from './doors/invitation/accepting'
import {
  invite,
  pendingInvitations,
  withdraw,
  type LinkMailer,
} from './doors/invitation/inviting'
import * as writes from './doors/mutation'
import { removePerson, setPerson } from './doors/mutation/people'
import {
  limitOf,
  writeIn,
  type UploadLimit,
} from './doors/mutation/uploadLimit'
import { problemsIn, recomputeAll } from './doors/repair'
import { undo } from './doors/undo'
import { within, type Context, type Helpers } from './models/context'
import { newDefinitions } from './models/definitions'
import type { Options as ModelOptions } from './models/options'
import { keyFor, serviceWith, type Id, type Service } from './models/service'
import type {
  DefinedIn,
  Definition,
  Given,
  RelationPath,
  Shown,
  TypedOptions,
} from './models/typedOptions'
import type {
  ModelName,
  PayloadOf,
  StoredOf,
  Transaction,
  WhereOf,
} from './prisma/modelTypes'
import type { Row } from './prisma/table'
import { openTransaction, reading } from './prisma/transactions'
import { computedOfDraft } from './reads/computed'
import { deletionOf } from './reads/deletion'
import { download } from './reads/files'
import { deletedRowsOf, historyOf } from './reads/history'
import { updateSearchIndexes } from './reads/indexedSearch'
import { mayCreate, newFormOf } from './reads/newForm'
import { pickerOptions, type OptionsArgs } from './reads/pickers'
import * as reads from './reads/reads'
import { relatedTo } from './reads/relations'
import { summaryOf } from './reads/summary'
import { teamChoices } from './reads/teams'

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

interface HistoryArgs {
  before?: number | null
  zone?: string | null
}

/** Redwood's types take for JSON only what has an index signature. */
type Entries = (Entry & Record<string, never>)[]

const simplest = (name = ''): string => name.replaceAll('_', '').toLowerCase()

/** Joins an app's access rules to its Prisma client. `Models` is the type of api/src/lib/models. */
export const withAccess = <Db extends object, Models = object>({
  db,
  rules,
  helpers,
}: Options<Db>) => {
  const definitions = newDefinitions()
  const loadPolicy = once(() => {
    const datamodel = datamodelOf(db)
    const mistakes = mistakesIn(datamodel, rules)
    return mistakes.length > 0
      ? mistakes.join('\n')
      : policyOf(datamodel, rules, (model) => definitions.of(model)?.files)
  })
  // Nothing is kept between requests, so a removal holds from the next one.
  const contextNow = (user?: object): Context => {
    const policy = loadPolicy()
    if (typeof policy === 'string') throw new TypeError(policy)
    const caller = user ? { user: user as Context['user'] } : callerNow()
    const open = openTransaction()
    return within(
      { policy, helpers, definitions, db, client: db, ...caller },
      open?.db === db ? open : undefined
    )
  }
  const modelFor = ({ policy }: Context, name: string): Model => {
    const model = modelNamed(policy.datamodel, name)
    if (model) return model
    throw new TypeError(`The Prisma client has no model ${name}.`)
  }

  const serviceFor = (
    name: string,
    options: ModelOptions,
    user?: object
  ): Service => {
    const context = contextNow(user)
    return serviceWith(context, modelFor(context, name), options)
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

    /** The teams that the caller can switch between. */
    teams: () => teamChoices(contextNow()),

    /** Each stored row that breaks its model's schema, a check or a computed column. */
    problems: () => problemsIn(contextNow()),
    /** Puts computed columns right, and gives the number of rows that were not. */
    recompute: (options?: { onlyBlank?: boolean }): Promise<number> =>
      recomputeAll(contextNow(), options),

    /** On SQLite: brings the search indexes up to date. The kit's server does this by itself. */
    updateSearch: (signal?: AbortSignal): Promise<void> =>
      updateSearchIndexes(contextNow(), signal),

    /** What an invitation's link offers, or null if it no longer works. */
    invitation: (token: string) => offerOf(contextNow(), token),
    acceptInvitation: (token: string) => accept(contextNow(), token),

    /** For the kit's login: what closing the caller's account would do, and doing it. */
    closing: () => closingOf(contextNow()),
    closeAccount: (asked: Parameters<typeof close>[1]) =>
      close(contextNow(), asked),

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
      const [name, options] =
        [noun, noun?.replace(/Record$/, '')].flatMap((each) =>
          [...definitions.served].filter(
            ([name]) => simplest(name) === simplest(each)
          )
        )[0] ?? []
      if (!options) return undefined
      const service = serviceFor(name, options(), user)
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

  /** Says what always holds of a model's rows, from every door. */
  const defineRecords = <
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
    options: TypedOptions<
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
  ): Definition<Schema, Include, Links, Inlines> => {
    definitions.define(name, options as object as ModelOptions)
    return { options }
  }

  /** A model's queries and mutations, under its rule. `own` is for what this service alone needs. */
  const recordsOf = <
    Name extends ModelName<Db>,
    Schema extends z.ZodType = DefinedIn<Models, Name>['schema'],
    Include = DefinedIn<Models, Name>['include'],
    Links extends string = DefinedIn<Models, Name>['links'],
    Inlines extends string = DefinedIn<Models, Name>['inlines'],
    Created extends object = object,
    Updated extends object = object,
    InlineLinks extends string = never,
  >(
    name: Name,
    own: Partial<
      TypedOptions<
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
    > = {}
  ) => {
    type Shape<Claim, Resolved> = Given<
      Shown<PayloadOf<Db[Name]>, Include, Links, Inlines>,
      Claim,
      Resolved
    >
    type Stored = StoredOf<Db[Name]>
    type Where = WhereOf<Db[Name]>
    const options = definitions.serve(name, own as object)
    const now = (): Service => serviceFor(name, options())
    /** `Result` is what the app's types make of the engine's rows. */
    const read = <Result>(query: (service: Service) => Promise<unknown>) =>
      reading(db, () => query(now())) as Promise<Result>

    return {
      /** A page, from `limit`, `offset`, `search`, `sort` and `filter`. Here and below, `where` narrows the rule. */
      list: <Claim = unknown, Resolved = unknown>(
        args: unknown = {},
        where?: Where
      ) =>
        read<Shape<Claim, Resolved>[]>((service) =>
          reads.list(service, { args, where: where as Row })
        ),
      count: (args: unknown = {}, where?: Where) =>
        reading(db, () => reads.count(now(), args, where as Row)),
      exportRows: <Claim = unknown, Resolved = unknown>(args: unknown = {}) =>
        read<Shape<Claim, Resolved>[]>((service) =>
          reads.list(service, { args, isExport: true })
        ),
      find: <Claim = unknown, Resolved = unknown>(id: Id) =>
        read<Shape<Claim, Resolved> | null>((service) =>
          reads.find(service, id)
        ),
      options: (args: OptionsArgs) =>
        reading(db, () => pickerOptions(now(), args)),
      children: (args: Parameters<typeof reads.children>[1]) =>
        reading(db, () => reads.children(now(), args)),
      /** For a relation's resolver: the related row, or a page of them. Through a join model, `ticketLabels.label`. */
      related: (
        row: object,
        relation: RelationPath<PayloadOf<Db[Name]>>,
        args: unknown = {}
      ) =>
        read<never>((service) =>
          relatedTo(service, { row: row as Row, relation, args })
        ),
      links: (args: Parameters<typeof reads.links>[1]) =>
        reading(db, () => reads.links(now(), args)),

      /** For the page of a new row: the fields to leave out, and what to create first. */
      newForm: () => reading(db, () => newFormOf(now())),
      /** For a form that is being typed: the computed columns that follow from its values. */
      totals: ({ input }: { input: unknown }) =>
        computedOfDraft(now(), input) as Record<string, never>,
      /** For a dashboard: a count, or the `sum` of a column, in all or `by` a choice or a month. */
      summary: (args: { filter?: unknown }) =>
        reading(db, () => summaryOf(now(), args)),
      /** One file's name, type and bytes. */
      file: (args: { id: Id; field: string }) =>
        reading(db, () => download(now(), args)),
      /** What a delete of these rows would take along, and what is in its way. */
      deletion: ({ ids }: { ids: Id[] }) =>
        read<never>((service) => deletionOf(service, ids)),
      /** A page of a row's entries, newest first, with times in `zone`. `before` is an entry's `id`. */
      history: (args: { id: Id } & HistoryArgs) =>
        read<Entries>((service) => historyOf(service, args)),
      /** A page of the entries of rows that are deleted. `within` is a team's key. */
      deleted: (args: HistoryArgs & { within?: string | null } = {}) =>
        read<Entries>((service) => deletedRowsOf(service, args)),

      create: <Claim = unknown, Resolved = unknown>(write: Write<void>) =>
        writes.create(now(), write) as Promise<Shape<Claim, Resolved>>,
      /** `validate` gets the locked row, in the schema's shape. */
      update: <Claim = unknown, Resolved = unknown>(
        write: Write<Stored> & { id: Id; expected?: unknown; where?: Where }
      ) =>
        writes.update(
          now(),
          write as Parameters<typeof writes.update>[1]
        ) as Promise<Shape<Claim, Resolved>>,
      remove: <Claim = unknown, Resolved = unknown>(id: Id, where?: Where) =>
        writes.remove(now(), id, where as Row) as Promise<
          Shape<Claim, Resolved>
        >,
      transition: <Claim = unknown, Resolved = unknown>(
        transition: string,
        taken: writes.Taken
      ) =>
        writes.transition(now(), transition, taken) as Promise<
          Shape<Claim, Resolved>
        >,
      importRows: (input: unknown) => importAll(now(), input),
      /** Reverses changes from this model's history, newest first, in one transaction. */
      async undo(args: { changeIds: string[] }): Promise<boolean> {
        const { context, spec } = now()
        await undo(context, args, spec.model)
        return true
      },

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

  return {
    ...{ access, defineRecords, guardedDb, recordsOf, runAs, runAsSystem },
    /** Reverses all that one transaction did, or nothing. */
    undo: (changeId: string): Promise<void> =>
      undo(contextNow(), { changeIds: [changeId] }),
  }
}
