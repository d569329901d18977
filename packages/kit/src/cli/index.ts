// Each command loads only what it needs: `adopt` runs before the app has Zod 4.
const COMMANDS: Record<string, () => Promise<unknown>> = {
  new: () => import('./new'),
  upgrade: () => import('./upgrade'),
  adopt: () => import('./adopt'),
  login: () => import('./login'),
  scaffold: () => import('./scaffold'),
  access: () => import('./access'),
  route: () => import('./route'),
  drift: () => import('./drift'),
  check: () => import('./checkRows'),
  read: () => import('./read'),
  'json-schema': () => import('./jsonSchema'),
  link: () => import('./linkCommand'),
  'db:migrate': () => import('./db/migrate'),
  'db:deploy': () => import('./db/deploy'),
  'db:backup': () => import('./db/backup'),
  'db:copy': () => import('./db/copy'),
  'db:reset-test': () => import('./db/resetTestDatabase'),
  role: () => import('./tasks/role'),
  setup: () => import('./tasks/setup'),
  start: () => import('./tasks/start'),
  build: () => import('./tasks/build'),
  serve: () => import('./tasks/serve'),
  test: () => import('./tasks/check'),
  'remove-examples': () => import('./examples'),
}

const HELP = `Usage: heartwood <command> [--help]

  new          Make an app with login and mail
  upgrade      Bring an app up to this release
  adopt        Put the kit into an app of your own
  login        Make a model of your own, such as User, the login

  scaffold     From a Prisma model to a schema, an API and pages
  access       Print who may do what, or check that no request goes around it
  route        Move a page's route behind the login
  drift        Check that Prisma, Zod, GraphQL and the Cells agree
  check        Name the stored rows that break a schema, a check or a total
  read         Print a CSV file's rows as a schema parses them
  json-schema  Print a schema as JSON Schema
  link         Point web/src/lib/common at api/src/lib/common

  db:migrate   Write a migration for both databases, and apply it
  db:deploy    Apply the migrations that the database lacks, under the guard
  db:backup    Copy a SQLite database while it is in use
  db:copy      Move every row from SQLite to PostgreSQL
  role         Give a member a role

An app's npm scripts run setup, start, build, serve and test.`

// With the command's name gone, the rest are its own arguments.
const [name] = process.argv.splice(2, 1)

if (Object.hasOwn(COMMANDS, name)) {
  COMMANDS[name]()
} else if ([undefined, '--help', '-h'].includes(name)) {
  console.log(HELP)
} else {
  console.error(`There is no command "${name}". See --help.`)
  process.exit(1)
}

export {}
