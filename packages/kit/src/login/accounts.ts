// What login needs of an app: its models by their names, and its decisions.

import type * as z from 'zod'

import type { MailSettings } from '../mail/outbox'
import type { Closing } from '../protocol/account'
import type { Language } from '../rules/language'
import { propertiesOf } from '../rules/unknown'
import type { Rule } from '../server/access/rule'
import { lockRow } from '../server/prisma/lockRow'
import {
  transaction,
  typeOf,
  type Delegate,
  type Row,
} from '../server/prisma/table'
import type { Logger } from '../server/replies'

/** The columns that the login's model must have. */
export interface User {
  id: string | number
  email: string | null
  hashedPassword: string
  salt: string
  resetToken?: string | null
}

export type Credentials = Pick<User, 'hashedPassword' | 'salt'>

export interface LoginSchemas<Signup> {
  signupSchema: z.ZodType<Signup>
  loginSchema: z.ZodType<Record<'username' | 'password', string>>
  /** What has no schema is off. */
  changePasswordSchema?: z.ZodType<
    Record<'currentPassword' | 'password', string>
  >
  forgotPasswordSchema?: z.ZodType<{ username: string }>
  resetPasswordSchema?: z.ZodType<Record<'resetToken' | 'password', string>>
}

export interface LoginOptions<Db, Name extends string, Signup> {
  db: Db
  /** The property on `db` of the model that people log in as. For `user`, sessions are in `userSession` and roles in `userRole`, by `userId`. */
  model: Name
  /** The properties on `db` for those two, where their usual names are taken. */
  tables?: { sessions: string; roles: string }
  /** The exports of api/src/lib/access, for the model's `softDelete`. Without them, a column `deletedAt` counts. */
  rules?: Record<string, unknown>
  /** A filter for the users who may log in, such as `{ isActive: true }`. */
  active?: Row
  env: MailSettings & { SESSION_SECRET: string }
  logger: Logger
  languages?: readonly Language[]
  /** The exports of common/zod.ts. */
  schemas: LoginSchemas<Signup>
  /** Stores someone who signs up. */
  create(values: Signup, credentials: Credentials): Promise<User>
  /** Someone who may neither log in nor reset their password. */
  isLockedOut?(user: { email: string | null }): boolean
}

/** What closing an account needs of `access` from src/lib/records. */
export interface Closer {
  closing(): Promise<Closing>
  closeAccount(asked: {
    expected: unknown
    alongside(client: object): Promise<unknown>
  }): Promise<void>
}

export type Accounts = LoginOptions<object, string, object> & {
  access?: Closer
}

interface Users extends Omit<Delegate, 'findFirst' | 'findUnique' | 'update'> {
  findFirst(args: object): Promise<User | null>
  findUnique(args: object): Promise<User | null>
  findUniqueOrThrow(args: object): Promise<User>
  update(args: object): Promise<User>
}

export interface Tables {
  users: Users
  sessions: Delegate
  roles: Delegate
  outbox: Delegate
  emailLinks?: Delegate
}

export const tablesOf = (
  { model, db, tables }: Accounts,
  client = db
): Tables => {
  const all = client as Record<string, unknown>
  return {
    users: all[model],
    sessions: all[tables?.sessions ?? `${model}Session`],
    roles: all[tables?.roles ?? `${model}Role`],
    outbox: all.outboxMessage,
    emailLinks: all.emailLink,
  } as Tables
}

/** A filter for the users who are active, and have not been soft-deleted. */
export const liveUsers = (accounts: Accounts): Row => {
  const { rules, model, active = {} } = accounts
  const { softDelete = 'deletedAt' } = propertiesOf<Rule>(rules?.[model])
  return typeOf(tablesOf(accounts).users, softDelete) === 'DateTime'
    ? { ...active, [softDelete]: null }
    : active
}

/** The column by which a session or a role points to its user. */
export const userKeyOf = ({ model }: Accounts): string => `${model}Id`

/**
 * Arguments for an update that locks a user, and fails if their password is no longer this one.
 * It leaves the key alone: for a write to that, SQLite reads every table that refers to it.
 */
export const lockUser = ({
  id,
  hashedPassword,
}: Pick<User, 'id' | 'hashedPassword'>): object =>
  lockRow({ hashedPassword }, { id, hashedPassword })

export const inTransaction = <Result>(
  accounts: Accounts,
  work: (tables: Tables) => Promise<Result>
): Promise<Result> =>
  transaction(accounts.db, (tx) => work(tablesOf(accounts, tx)))
