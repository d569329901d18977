// What the scaffold keeps out of reach, judged by names. It prints each judgement.

import {
  belongsTo,
  foreignKeyColumnsOf,
  needsValue,
  uniqueKeysOf,
  type Column,
  type Model,
} from '../../../datamodel'
import { isSecret } from '../../../datamodel/secrets'
import { wordsOf } from '../names'

export { isSecret }

const PRIVILEGE =
  /\b(roles?|admin|administrator|superuser|staff|moderator|approved|verified|banned|suspended|permissions?|privileges?|scopes|access level)\b/

/** A column, a relation or a model that grants something. */
export const isPrivilege = ({ name }: { name: string }): boolean =>
  PRIVILEGE.test(wordsOf(name)) &&
  !/\b(notes?|comments?|name|email)$/.test(wordsOf(name))

/** A table of roles or permissions, or one that hands them out. */
export const grantsPrivileges = ({ name }: Model): boolean =>
  /\b(roles?|permissions?|privileges?)\b/.test(wordsOf(name))

export const softDeleteOf = ({ fields }: Model): Column | undefined =>
  fields.find(
    ({ name, type, isRequired }) =>
      wordsOf(name) === 'deleted at' && type === 'DateTime' && !isRequired
  )

/** The login's column by which a manager finds a person. */
export const emailIn = ({ fields }: Model): Column | undefined =>
  [/^email( address)?$/, /\bemail$/].flatMap((pattern) =>
    fields.filter(
      ({ name, type, isList }) =>
        type === 'String' && !isList && pattern.test(wordsOf(name))
    )
  )[0]

/** A relation to the login's model such as `signedBy`. */
export const isDoer = ({ name }: Column): boolean =>
  /\w by( user)?$/.test(wordsOf(name))

const isNamedCreator = ({ name, relationToFields }: Column): boolean =>
  /^(author|creator|(created?|invited|added) (by|user|by user))$/.test(
    wordsOf(name)
  ) && String(relationToFields) === 'id'

/** A relation to the login's model that only records who made a row. What a row cannot be without was done at its start. */
export const isCreator = (column: Column): boolean =>
  isNamedCreator(column) ||
  (isDoer(column) &&
    String(column.relationToFields) === 'id' &&
    (column.isRequired ||
      /^(uploaded|posted|submitted|written|sent) /.test(wordsOf(column.name))))

/** A relation to the login's model whose name says whose a row is. */
export const isHolder = ({ name, type }: Column): boolean =>
  ['owner', 'user', 'member', 'account', wordsOf(type)].includes(wordsOf(name))

const PROFILE =
  /^((first|middle|last|given|family|full|display|nick|preferred|company) ?)?name$|^(bio|about|headline|pronouns|avatar|image|photo|picture|phone|mobile|website|homepage|company|job title|location|address|street|city|(postal|zip) code|country|birthday|(birth date|date of birth)|locale|language|time ?zone|theme)( url| number)?$/

/** What a person says of themselves, and that no app would take for a right. */
export const isProfile = ({ name, isUnique }: Column): boolean =>
  !isUnique && PROFILE.test(wordsOf(name))

/** One row for each login, which makes it more of the login's own columns. */
export const extendsLogin = (model: Model, login?: Model): boolean =>
  belongsTo(model).some(
    (column) =>
      column.type === login?.name &&
      isHolder(column) &&
      uniqueKeysOf(model).some(
        (key) => String(key) === String(column.relationFromFields)
      )
  )

/** A column by which others hold something against a person. */
export const holdsStanding = ({ name }: Column): boolean =>
  /\b(banned|suspended|blocked)\b/.test(wordsOf(name))

/** A column that says what has been paid for. */
export const isBilling = ({ name }: Column): boolean =>
  /\b(plan|tier|billing|stripe|paddle|trial|quota|credits|seats|subscription)\b/.test(
    wordsOf(name)
  )

/** A column such as `canExport` or `maxSeats`. */
const isAllowance = ({ name, type }: Column): boolean =>
  (type === 'Boolean' ? /^(can|may) / : /^max |\b(limit|quota)$/).test(
    wordsOf(name)
  )

/** A model whose rows give a person or a team something, or take it away. */
export const isEntitlement = (model: Model): boolean => {
  const { name, fields } = model
  const allowances = fields.filter(isAllowance)
  const others = fields.filter(
    (each) => needsValue(each) && !allowances.includes(each)
  )
  const keys = foreignKeyColumnsOf(model)
  return (
    /^((user|member|team|stripe|billing|paid) )?(subscription|entitlement|licen[sc]e|ban|suspension|credit|wallet|quota)s?$/.test(
      wordsOf(name)
    ) ||
    fields.some((column) => /\bcurrent period\b/.test(wordsOf(column.name))) ||
    // It is one holder's, and says nothing but what they may.
    (allowances.length > 0 &&
      keys.length === 1 &&
      others.every((each) => keys.includes(each.name)))
  )
}

/** Whoever could change such a row could aim a token that they know at someone else. */
const holdsToken = ({ fields }: Model): boolean =>
  fields.some(
    (column) =>
      isSecret(column) && /\b(token|code|otp)\b/.test(wordsOf(column.name))
  ) &&
  fields.some(({ name }) => /\bexpir|\bvalid until\b/.test(wordsOf(name))) &&
  fields.some(({ name }) =>
    /\b(email|identifier|phone|user|member)\b/.test(wordsOf(name))
  )

/** Why a model's rows must not be in the graph at all, if so. */
export const whyRefused = (model: Model, login?: Model): string | undefined => {
  if (model.documentation?.includes('@heartwood.skip'))
    return 'it is marked @heartwood.skip'
  if (model === login) return undefined
  const name = wordsOf(model.name)
  const columns = model.fields.filter(({ kind }) => kind !== 'object')
  const has = (pattern: RegExp): boolean =>
    columns.some((column) => pattern.test(wordsOf(column.name)))
  const ofLogin = belongsTo(model).some(({ type }) => type === login?.name)

  // A training session, or a visit in a site's statistics, is no login.
  const isSession = /^((user|member|auth|login) )?sessions?$/.test(name)
    ? ofLogin || columns.length <= 5 || has(/expir|token/)
    : /\bsessions?$/.test(name) && has(/\btoken\b/)
  if (isSession) return 'it holds login sessions'
  if (
    /\b(tokens?|credentials?|passwords?|passkeys?|authenticators?|api keys?|secrets?)$|^verifications?$/.test(
      name
    )
  ) {
    return 'it holds tokens or credentials'
  }
  if (
    ofLogin &&
    has(/^provider (account |user )?id$|^(access|refresh) token$/) &&
    has(/^provider( name)?$/)
  ) {
    return 'it links logins to other providers’ accounts'
  }
  if (columns.some((column) => column.isId && isSecret(column)))
    return 'its key is a secret'
  if (holdsToken(model) || /\bpassword resets?$/.test(name))
    return 'it holds tokens that stand for a person'
}
