// The rule that the scaffold proposes for a model, and why. Where the facts run out, it is closed.

import {
  backOf,
  belongsTo,
  columnOf,
  lowerFirst,
  targetOf,
  type Column,
  type Datamodel,
  type Model,
} from '../../../datamodel'
import { releasedOwnerOf } from '../../../deprecated/cli/secondScaffold/owner'
import { remembered } from '../../../rules/remembered'
import type { Rules } from '../../../server/access/policy'
import {
  ACTIONS,
  everyGrantOf,
  followedBy,
  grantsOf,
  type Action,
  type Rule,
  type Who,
} from '../../../server/access/rule'
import { CommandError } from '../../../shell/command'
import { wordsOf } from '../names'
import {
  extendsLogin,
  grantsPrivileges,
  holdsStanding,
  isComment,
  isCreator,
  isEntitlement,
  softDeleteOf,
  whyRefused,
} from '../plan/sensitivity'
import type { Schema } from '../settings'

import { isBareJoin } from './joins'
import { rolesFor } from './roles'
import { findTeam, isPersonal, rightFor, roleIn } from './teams'
import { findTenant, mayBeTenants } from './tenants'

export interface Proposal {
  rule: Rule
  why: string[]
}

const ADMIN = { role: 'admin' }

const because = (why: string, rule: Rule): Proposal => ({ rule, why: [why] })

/** `--roles` comes on top of each grant of the operations that it names. */
const withRoles = (rule: Rule, given?: string[]): Rule => {
  const { all: _all, write: _write, ...rest } = rule
  if (!given) return rule
  const limited = ACTIONS.flatMap((action) => {
    const role = rolesFor(action, given)
    const grants = grantsOf(rule, action).map(
      ({ anyone, loggedIn, ...grant }) =>
        role.length > 0
          ? { ...grant, role }
          : {
              ...grant,
              ...(anyone && { anyone }),
              ...(loggedIn && { loggedIn }),
            }
    )
    return grants.length > 0
      ? [[action, grants.length > 1 ? grants : grants[0]]]
      : []
  })
  return { ...rest, ...Object.fromEntries(limited) }
}

/** The models whose forms would have a picker of this one. */
const pickersOf = (model: Model, datamodel: Datamodel): Model[] =>
  model.fields
    .filter(
      (column) => column.kind === 'object' && !column.relationFromFields?.length
    )
    .flatMap((column) => {
      const other = targetOf(column, datamodel)
      if (!other || !isBareJoin(other)) return other ?? []
      return belongsTo(other).map((each) => targetOf(each, datamodel))
    })
    .filter((other) => other !== model)

/** Gives each model's proposal. `kept` are the rules that stay as they are. */
export const proposer = (
  schema: Schema,
  kept: Rules
): ((model: Model) => Proposal) => {
  const { datamodel, login, settingsOf } = schema
  const target = (column: Column): Model => targetOf(column, datamodel)
  const keptFor = ({ name }: Model) =>
    kept[lowerFirst(name)] as Rule | undefined
  const isFree = (model: Model): boolean => {
    const { shared, owner, released } = settingsOf(model)
    return !shared && !owner && !released
  }

  const foundIn = remembered((model: Model) => {
    const isNamed = model.name === schema.team
    return login && isFree(model)
      ? findTeam(model, isNamed, { datamodel, login })
      : undefined
  })
  const tenantAt = remembered((model: Model) => {
    const tenant =
      login && isFree(model) && !foundIn(model)
        ? findTenant(model, { datamodel, login })
        : undefined
    const middle =
      tenant && target(columnOf(model, tenant.team.members ?? '') as Column)
    // Where the nearer model is a team, that is the narrower choice.
    return middle && !(keptFor(middle) ?? foundIn(middle))?.team
      ? tenant
      : undefined
  })
  const teamRuleOf = (model: Model) =>
    (keptFor(model) ?? foundIn(model) ?? tenantAt(model))?.team
  const holderOf = (model: Model): Model | undefined => {
    const members = columnOf(model, teamRuleOf(model)?.members ?? '')
    return members && target(members)
  }

  const open = new Set<Model>()
  const ruleOf = (model: Model): Rule =>
    keptFor(model) ?? (open.has(model) ? {} : ownProposal(model).rule)
  /** Its rows are someone's, rather than everyone's or the admins'. */
  const isTied = (model: Model): boolean =>
    everyGrantOf(ruleOf(model)).some(
      (grant) => grant.own || grant.colleagues || grant.managers || grant.parent
    )
  const isInTeam = (model: Model): boolean =>
    Boolean(teamRuleOf(model)) ||
    everyGrantOf(ruleOf(model))
      .flatMap(followedBy)
      .some((name) => isInTeam(target(columnOf(model, name) as Column)))

  const inTeam = (column: Column): Proposal => {
    const { name } = column
    const holder = holderOf(target(column))
    const role = holder && roleIn(holder, target(column), login as Model)
    const rights = (['create', 'update', 'delete'] as const).flatMap(
      (action) => {
        const right = holder && rightFor(action, { holder, role }, datamodel)
        return right ? [[action, { colleagues: name, with: right }]] : []
      }
    )
    return because(`${name} is a team, so its people share these rows.`, {
      [rights.length > 2 ? 'read' : 'all']: { colleagues: name },
      ...Object.fromEntries(rights),
    })
  }
  const following = (column: Column): Proposal =>
    teamRuleOf(target(column))
      ? inTeam(column)
      : because(`Its rows follow their ${column.name}.`, {
          all: { parent: column.name },
        })

  /** Whether a relation leads up to a tenant whose people are not its memberships', but a branch's. */
  const leadsToTenant = (column: Column): boolean => {
    const model = target(column)
    const holder = holderOf(model)
    if (holder)
      return Boolean(columnOf(holder, teamRuleOf(model)?.person ?? '')?.isList)
    return everyGrantOf(ruleOf(model))
      .flatMap(followedBy)
      .some((name) => leadsToTenant(columnOf(model, name) as Column))
  }

  const authored = (parent: Column, { name: own }: Column): Proposal => {
    const { rule, why } = following(parent)
    const theirs = (action: Action) => ({ ...grantsOf(rule, action)[0], own })
    const managers = teamRuleOf(target(parent))
      ? [{ managers: parent.name }]
      : []
    return {
      why: [...why, `Only its ${own} changes one.`],
      rule: {
        read: grantsOf(rule, 'read')[0],
        create: theirs('create'),
        update: theirs('update'),
        delete:
          managers.length > 0
            ? [theirs('delete'), ...managers]
            : theirs('delete'),
      },
    }
  }

  const ownersOrTeams = (
    { name: own }: Column,
    { name: team }: Column
  ): Proposal =>
    because(
      `Each row is its ${own}’s, and if it has a ${team}, that team’s too.`,
      {
        all: [{ own }, { colleagues: team }],
        create: { own },
        delete: [{ own }, { managers: team }],
      }
    )

  const owned = (model: Model, { name }: Column): Proposal => {
    const own = { own: name }
    if (isEntitlement(model) || grantsPrivileges(model)) {
      return because(
        `It looks as if it grants something, so ${name} may read it and admins change it. \`write: { own: '${name}' }\` opens it.`,
        { read: [own, ADMIN], write: ADMIN }
      )
    }
    return extendsLogin(model, login) || model.fields.some(holdsStanding)
      ? because(
          `${name} is set from the login. They cannot delete it, since a new one would lose what others have set on it. \`delete: { own: '${name}' }\` opens that.`,
          { all: own, delete: [] }
        )
      : because(`${name} is set from the login, and says whose a row is.`, {
          all: own,
        })
  }

  const chosen = (model: Model, name: string): Proposal => {
    const possible = belongsTo(model).filter(
      (column) => column.type === login?.name || isTied(target(column))
    )
    const column = possible.find((each) => each.name === name)
    if (!column) {
      const names = possible.map((each) => each.name).join(', ') || 'none'
      throw new CommandError(
        `--owner must be a relation of ${model.name} to ${login?.name}, or to rows that it owns: ${names}.`
      )
    }
    return column.type === login?.name
      ? because(`${name} is set from the login, and says whose a row is.`, {
          all: { own: name },
        })
      : following(column)
  }

  const asReleased = (model: Model): Proposal => {
    const { shared } = settingsOf(model)
    const owner = releasedOwnerOf(model, schema)
    const key = owner?.type === login?.name ? 'own' : 'parent'
    const all: Who = owner
      ? { [key]: owner.name }
      : model === login && !shared
        ? 'self'
        : 'anyone'
    return because('This is what its service has done so far.', {
      all,
      ...(model === login && { pick: 'colleagues' }),
    })
  }

  const asTeam = (
    model: Model,
    { team, holder, why }: NonNullable<ReturnType<typeof foundIn>>
  ): Proposal => {
    const back = backOf(
      columnOf(model, team.members ?? '') as Column,
      datamodel
    )
    // Nobody can be without a team, so nobody can found one or see theirs go.
    const isFixed = holder === login && !back?.isList && back?.isRequired
    return {
      why,
      rule: {
        team,
        read: 'colleagues',
        ...(!isFixed && { create: 'loggedIn' }),
        update: 'managers',
        ...(!isFixed && {
          delete: team.owner ? { own: team.owner } : 'managers',
        }),
      },
    }
  }

  /** By its relations to the login's model and to rows that are someone's. */
  const byRelations = (model: Model): Proposal | undefined => {
    const relations = belongsTo(model)
    const people = relations.filter(({ type }) => type === login?.name)
    const parents = relations
      .filter(
        (each) =>
          !people.includes(each) &&
          target(each) !== model &&
          isTied(target(each))
      )
      .sort(
        (a, b) =>
          Number(Boolean(teamRuleOf(target(b)))) -
          Number(Boolean(teamRuleOf(target(a))))
      )
    const required = (columns: Column[]) =>
      columns.filter(({ isRequired }) => isRequired)
    const holders = people.filter(({ name }) =>
      [
        'owner',
        'user',
        'member',
        'account',
        wordsOf(login?.name ?? ''),
      ].includes(wordsOf(name))
    )
    const [holder] = required(holders)
    const [author] = required(people.filter(isCreator))
    const [parent] = [
      ...required(parents).filter((each) => isInTeam(target(each))),
      ...required(parents),
    ]

    const team = relations.find(
      (each) =>
        holderOf(target(each)) === model && teamRuleOf(target(each))?.person
    )
    if (team && leadsToTenant(team)) {
      return because(
        `Its rows say who is in a ${team.name}, so admins change them.`,
        {
          read: [{ colleagues: team.name }, ADMIN],
          write: ADMIN,
        }
      )
    }
    if (team) {
      const [managers, own] = [
        { managers: team.name },
        { own: teamRuleOf(target(team))?.person },
      ]
      return because(
        `Its rows say who is in a ${team.name}, so its managers change them. Anyone may leave.`,
        {
          read: { colleagues: team.name },
          write: managers,
          delete: [managers, own],
        }
      )
    }
    if (whyRefused(model, login)) {
      const end = parent ?? holder
      const key =
        end === holder ? 'own' : teamRuleOf(target(end)) ? 'managers' : 'parent'
      return (
        end &&
        because(`It is closed, but goes with its ${end.name}.`, {
          delete: { [key]: end.name },
        })
      )
    }

    if (
      parent &&
      teamRuleOf(target(parent)) &&
      (isEntitlement(model) || grantsPrivileges(model))
    ) {
      return because(
        `It looks as if it grants something to a ${parent.name}, so admins change it.`,
        {
          read: [{ colleagues: parent.name }, ADMIN],
          write: ADMIN,
        }
      )
    }
    const writer = isComment(model)
      ? (author ?? holder)
      : author?.name === 'author' && author
    if (writer && parent && isInTeam(target(parent)))
      return authored(parent, writer)
    // A tenant is only inferred, so it opens no row that is some person's.
    const [party] = required(people).filter((each) => !isCreator(each))
    if (party && parent && leadsToTenant(parent)) {
      return because(
        `Each row is its ${party.name}’s own, while they see its ${parent.name}.`,
        {
          all: { own: party.name, sees: parent.name },
        }
      )
    }
    const isOwnMark = isPersonal(model) || isBareJoin(model)
    const isPrivate =
      parent &&
      !teamRuleOf(target(parent)) &&
      isInTeam(target(parent)) &&
      wordsOf(holder?.name ?? 'owner') !== 'owner'
    const [seen] = parent
      ? [parent]
      : required(relations).filter((each) => !people.includes(each))
    if (holder && seen && (isOwnMark || isPrivate) && !isEntitlement(model)) {
      return because(
        `Each row is its ${holder.name}’s own, while they see its ${seen.name}. It gives no access.`,
        {
          all: { own: holder.name, sees: seen.name },
        }
      )
    }
    if (parent && isInTeam(target(parent))) return following(parent)
    const [loose] = parents.filter((each) => teamRuleOf(target(each)))
    const owner = holder ? holder.name === 'owner' && holder : author
    if (owner && loose && !parent && !isEntitlement(model))
      return ownersOrTeams(owner, loose)
    if (holder) return owned(model, holder)
    if (parent && author) {
      return because(
        `Its rows follow their ${parent.name}, and are their ${author.name}’s too.`,
        {
          all: [
            { parent: parent.name },
            { own: author.name, sees: parent.name },
          ],
        }
      )
    }
    if (parent) return following(parent)

    const [person] = [
      ...required(people),
      ...holders,
      ...people.filter(isCreator),
      ...people,
    ]
    if (loose) return following(loose)
    if (person) return owned(model, author ?? person)
    return parents[0] && following(parents[0])
  }

  const untied = (model: Model): Proposal => {
    const { isNamed, roles } = settingsOf(model)
    if (whyRefused(model, login)) return because('It is closed.', {})
    if (isBareJoin(model)) {
      const all = belongsTo(model).map(({ name }) => ({ parent: name }))
      return because('It only links two rows.', { all })
    }
    const likely = datamodel.models.some(
      (each) => each !== login && each.name === 'User'
    )
      ? ' If people are to log in as User, see `yarn heartwood login --help`.'
      : ''
    const why = `Nothing ties its rows to ${login?.name}`
    if ((isNamed || roles) && !grantsPrivileges(model))
      return because(`${why}, so all members share them.${likely}`, {
        all: 'loggedIn',
      })
    return because(
      `${why}, so they are left to admins. \`all: 'loggedIn'\` shares them.${likely}`,
      { all: ADMIN }
    )
  }

  const decide = (model: Model): Proposal => {
    const { shared, owner, released } = settingsOf(model)
    if (!login)
      return because(
        'No model for the login was found, so the SDL’s directives decide.',
        { all: 'anyone' }
      )
    if (released) return asReleased(model)
    if (shared) {
      return grantsPrivileges(model) && !settingsOf(model).roles
        ? because('It looks as if it grants rights, so admins change it.', {
            read: 'loggedIn',
            write: ADMIN,
          })
        : because('All members share its rows.', { all: 'loggedIn' })
    }
    if (model === login) {
      return because(
        'Each member has their own row, and sees the names of colleagues.',
        {
          read: 'self',
          update: 'self',
          pick: ['colleagues', ADMIN],
        }
      )
    }
    if (owner) return chosen(model, owner)
    const tenant = tenantAt(model)
    if (tenant)
      return because(tenant.why, {
        team: tenant.team,
        read: ['colleagues', ADMIN],
        write: ADMIN,
      })
    const found = foundIn(model)
    return (
      (found && asTeam(model, found)) ?? byRelations(model) ?? untied(model)
    )
  }

  const ownProposal = remembered((model: Model): Proposal => {
    open.add(model)
    try {
      return decide(model)
    } finally {
      open.delete(model)
    }
  })

  const isAdmins = (model: Model): boolean =>
    grantsOf(ruleOf(model), 'update').every(({ role }) => role)

  return remembered((model: Model): Proposal => {
    const { rule, why } = ownProposal(model)
    const { roles, released } = settingsOf(model)
    const deleted = softDeleteOf(model)
    const [picker] = pickersOf(model, datamodel).filter(
      (other) => other !== login && !isAdmins(other)
    )
    const isTenants =
      Boolean(login) &&
      mayBeTenants(model, { datamodel, login: login as Model })
    const isPicked = picker && rule.all === ADMIN && !isTenants
    const limited = withRoles(
      isPicked ? { ...rule, pick: 'loggedIn' } : rule,
      roles
    )
    const staysPicked =
      picker &&
      !isPicked &&
      (released || !isTied(model)) &&
      rolesFor('read', roles).length > 0
    return {
      why: isPicked
        ? [
            ...why,
            `Members may see their names, since ${picker.name} has a picker of them.`,
          ]
        : why,
      rule: {
        ...limited,
        ...(staysPicked && { pick: rule.all ?? rule.read }),
        ...(deleted && { softDelete: deleted.name }),
      },
    }
  })
}
