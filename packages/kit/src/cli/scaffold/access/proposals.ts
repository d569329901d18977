// The rules that the scaffold proposes. The first that fits a model counts, and each has its row in docs/access.md.

import { belongsTo, type Column } from '../../../datamodel'
import { grantsOf, type Action, type Rule } from '../../../server/access/rule'
import { CommandError } from '../../../shell/command'
import { wordsOf } from '../names'
import { grantsPrivileges, isCreator } from '../plan/sensitivity'

import type { Facts, Parent } from './facts'
import { isComment } from './meanings'

export interface Proposal {
  rule: Rule
  why: string[]
}

type Proposing = (facts: Facts) => Proposal | false | undefined

export const ADMIN = { role: 'admin' }

const because = (why: string, rule: Rule): Proposal => ({ rule, why: [why] })

const ifRequired = (column?: Column): Column | undefined =>
  column?.isRequired ? column : undefined

const grantBy = ({ following }: Parent, action: Action) =>
  grantsOf(following, action)[0]

const following = ({ name, isTeam, following }: Parent): Proposal =>
  because(
    isTeam
      ? `${name} is a team, so its people share these rows.`
      : `Its rows follow their ${name}.`,
    following
  )

const owned = ({ name }: Column, isStanding = false): Proposal =>
  isStanding
    ? because(
        `${name} is set from the login. They cannot delete it, since a new one would lose what others have set on it. \`delete: { own: '${name}' }\` opens that.`,
        { all: { own: name }, delete: [] }
      )
    : because(`${name} is set from the login, and says whose a row is.`, {
        all: { own: name },
      })

const readByOwner = (why: string, { name }: Column): Proposal =>
  because(
    `${why}, so ${name} may read it and admins change it. \`write: { own: '${name}' }\` opens it.`,
    { read: [{ own: name }, ADMIN], write: ADMIN }
  )

/** The relation to the person whose rows these would be, if nothing else had a say. */
const personOf = ({ holder, author, people }: Facts): Column | undefined =>
  [holder, author, people[0]].find(ifRequired) ?? holder ?? author ?? people[0]

const otherUserHint = ({ hasOtherUser }: Facts): string =>
  hasOtherUser
    ? ' If people are to log in as User, see `yarn heartwood login --help`.'
    : ''

export const PROPOSALS: Record<string, Proposing> = {
  'No login': ({ login }) =>
    !login &&
    because(
      'No model for the login was found, so the SDL’s directives decide.',
      { all: 'anyone' }
    ),

  Shared: ({ model, settings: { shared, roles } }) =>
    shared &&
    (grantsPrivileges(model) && !roles
      ? because('It looks as if it grants rights, so admins change it.', {
          read: 'loggedIn',
          write: ADMIN,
        })
      : because('All members share its rows.', { all: 'loggedIn' })),

  User: ({ model, login }) =>
    model === login &&
    because(
      'Each member has their own row, and sees the names of colleagues.',
      {
        read: 'self',
        update: 'self',
        pick: ['colleagues', ADMIN],
      }
    ),

  'Chosen owner': ({ model, login, settings: { owner }, people, parents }) => {
    if (!owner) return undefined
    const person = people.find(({ name }) => name === owner)
    const parent = parents.find(({ name }) => name === owner)
    if (person) return owned(person)
    if (parent) return following(parent)
    const names = [...people, ...parents].map(({ name }) => name)
    throw new CommandError(
      `--owner must be a relation of ${model.name} to ${login?.name}, or to rows that it owns: ${names.join(', ') || 'none'}.`
    )
  },

  Tenant: ({ tenant }) =>
    tenant &&
    because(tenant.why, {
      team: tenant.team,
      read: ['colleagues', ADMIN],
      write: ADMIN,
    }),

  Team: ({ team: found }) =>
    found && {
      why: found.why,
      rule: {
        team: found.team,
        read: 'colleagues',
        ...(!found.isFixed && { create: 'loggedIn' }),
        update: 'managers',
        ...(!found.isFixed && {
          delete: found.team.owner ? { own: found.team.owner } : 'managers',
        }),
      },
    },

  Branch: ({ holdsPeopleOf: team }) =>
    team?.isInTenant &&
    because(`Its rows say who is in a ${team.name}, so admins change them.`, {
      read: [
        { colleagues: team.name },
        // One that is in no tenant is still its own people's.
        ...(team.isRequired ? [] : [{ own: team.person, where: team.without }]),
        ADMIN,
      ],
      write: ADMIN,
    }),

  Membership: ({ holdsPeopleOf: team }) =>
    team &&
    because(
      `Its rows say who is in a ${team.name}, so its managers change them. Anyone may leave.`,
      {
        read: { colleagues: team.name },
        write: { managers: team.name },
        delete: [{ managers: team.name }, { own: team.person }],
      }
    ),

  Secrets: ({ isRefused, parent, holder }) => {
    if (!isRefused) return undefined
    const end = parent ?? ifRequired(holder)
    if (!end) return because('It is closed.', {})
    const key = !parent ? 'own' : parent.isTeam ? 'managers' : 'parent'
    return because(`It is closed, but goes with its ${end.name}.`, {
      delete: { [key]: end.name },
    })
  },

  Grant: (facts) => {
    const { isGrant, parent } = facts
    const person = personOf(facts)
    if (isGrant && parent?.isTeam)
      return because(
        `It looks as if it grants something to a ${parent.name}, so admins change it.`,
        { read: [{ colleagues: parent.name }, ADMIN], write: ADMIN }
      )
    return (
      isGrant &&
      !parent?.isInTeam &&
      person &&
      readByOwner('It looks as if it grants something', person)
    )
  },

  'Own words': ({ model, isOwnWords, author, holder, parent }) => {
    // A note that must have a user is that user's alone, unless it is called a comment.
    const signer = isComment(model) || !holder?.isRequired ? holder : undefined
    const writer = isOwnWords
      ? (author ?? signer)
      : author?.name === 'author' && ifRequired(author)
    if (!writer || !parent?.isInTeam) return undefined
    const theirs = (action: Action) => ({
      ...grantBy(parent, action),
      own: writer.name,
    })
    return {
      why: [...following(parent).why, `Only its ${writer.name} changes one.`],
      rule: {
        read: grantBy(parent, 'read'),
        create: theirs('create'),
        update: theirs('update'),
        delete: parent.isTeam
          ? [theirs('delete'), { managers: parent.name }]
          : theirs('delete'),
      },
    }
  },

  'Own mark': ({ people, holder, parent, required, isMark }) => {
    const own = ifRequired(holder)
    const isPrivate =
      parent?.isInTeam && !parent.isTeam && wordsOf(own?.name ?? '') !== 'owner'
    // A tenant is only inferred, so it opens no row that is some person's.
    const party =
      parent?.isInTenant &&
      people.find((each) => each.isRequired && !isCreator(each))
    const [person, seen] = [
      party || ((isMark || isPrivate) && own),
      parent ?? required[0],
    ]
    return (
      person &&
      seen &&
      because(
        `Each row is its ${person.name}’s own, while they see its ${seen.name}. It gives no access.`,
        { all: { own: person.name, sees: seen.name } }
      )
    )
  },

  'In a team': ({ parent }) => parent?.isInTeam && following(parent),

  'Own, or a team’s': ({ holder, author, parent, parents: [team] }) => {
    const owner = ifRequired(holder) ?? ifRequired(author)
    if (!owner || parent || !team?.isTeam) return undefined
    const alone = { own: owner.name, where: team.without }
    const theirs = (action: Action) => ({
      ...grantBy(team, action),
      own: owner.name,
    })
    return because(
      `A row with no ${team.name} is its ${owner.name}’s alone. With one, it is that team’s.`,
      {
        read: [alone, grantBy(team, 'read')],
        create: [alone, theirs('create')],
        update: [alone, grantBy(team, 'update')],
        delete: [alone, theirs('delete'), { managers: team.name }],
      }
    )
  },

  Own: ({ holder, isStanding }) =>
    holder?.isRequired && owned(holder, isStanding),

  'Under a parent': ({ parent, author }) =>
    parent &&
    (author?.isRequired
      ? because(
          `Its rows follow their ${parent.name}, and are their ${author.name}’s too.`,
          {
            all: [
              { parent: parent.name },
              { own: author.name, sees: parent.name },
            ],
          }
        )
      : following(parent)),

  'Optional parents': ({ people, parents }) => {
    const [first] = parents
    if (first?.isTeam) return following(first)
    if (!first || people[0]?.isRequired) return undefined
    if (people.length > 0 && !first.isInTeam) return undefined
    const alike = parents.filter(({ isInTeam }) => isInTeam === first.isInTeam)
    return alike.length === 1
      ? following(first)
      : because(
          `Its rows follow their ${alike.map(({ name }) => name).join(' or ')}, and need one of them.`,
          { all: alike.map((each) => grantBy(each, 'read')) }
        )
  },

  'A person’s': (facts) => {
    const { author, settings, isStanding } = facts
    const person = personOf(facts)
    if (!person) return undefined
    return person.isRequired || person === author || settings.isNamed
      ? owned(person, isStanding)
      : readByOwner(`A row may have no ${person.name}`, person)
  },

  Link: ({ model, isBareJoin }) =>
    isBareJoin &&
    because('It only links two rows.', {
      all: belongsTo(model).map(({ name }) => ({ parent: name })),
    }),

  'Asked for': (facts) =>
    Boolean(facts.settings.isNamed || facts.settings.roles) &&
    !grantsPrivileges(facts.model) &&
    because(
      `Nothing ties its rows to ${facts.login?.name}, so all members share them.${otherUserHint(facts)}`,
      { all: 'loggedIn' }
    ),

  Closed: (facts) =>
    because(
      `Nothing ties its rows to ${facts.login?.name}, so they are left to admins. \`all: 'loggedIn'\` shares them.${otherUserHint(facts)}`,
      { all: ADMIN }
    ),
}
