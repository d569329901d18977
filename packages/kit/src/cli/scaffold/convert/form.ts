// --with-form: a stock form's checks go into the schemas, and the form takes its schema from there.
// React Hook Form ignores a field's own checks once it has a resolver, so it is all of them or none.

import ts from 'typescript'

import type { App, Source } from '../../app'
import type { Changes } from '../../changes'
import { cutOf, formatted, spliced, withImports, type Splice } from '../../code'
import { exportOf, nodesIn, uses } from '../../syntax'

import {
  attributeOf,
  fieldOf,
  formChecksIn,
  type FormCheck,
} from './formChecks'

interface Job {
  Name: string
  /** The file of the model's schemas, and the names of the create's and the update's. */
  file: string
  schemas: string[]
  /** The fields that a create cannot do without. */
  needed: string[]
  isAsked: boolean
}

/** A schema's fields, with the expression of each one's rule. */
const rulesOf = (
  source: Source,
  schema: string
): Map<string, ts.Expression> => {
  const shape = nodesIn(exportOf(source, schema)).find(
    ts.isObjectLiteralExpression
  )
  return new Map(
    shape?.properties
      .filter(ts.isPropertyAssignment)
      .map(({ name, initializer }) => [name.getText(), initializer])
  )
}

const splicesFor = (rule: ts.Expression, checks: FormCheck[]): Splice[] => {
  // An empty control gives null, which a rule that takes none refuses before any check.
  const type = nodesIn(rule)
    .filter(ts.isCallExpression)
    .find(
      (call) =>
        /^z\.(string|int|number|date)$/.test(call.expression.getText()) &&
        call.arguments.length === 0
    )
  const message = checks.find(({ kind }) => kind === 'required')?.message
  return [
    { start: rule.end, text: checks.map(({ source }) => source).join('') },
    ...(type && message && !uses(rule, 'nullish')
      ? [{ start: type.end - 1, text: message }]
      : []),
  ]
}

export const shareForm = async (
  app: App,
  changes: Changes,
  { Name, file, schemas, needed, isAsked }: Job
): Promise<string[]> => {
  const [form] = app.sources('web/src', new RegExp(`^${Name}Form\\.[jt]sx?$`))
  if (!form || schemas.length === 0)
    return isAsked
      ? [
          `There is no ${Name}Form with a Create${Name}Input to share a schema with.`,
        ]
      : []
  if (uses(form, 'zodResolver') || uses(form, 'useZodForm')) return []

  const source = { file, text: String(changes.get(file) ?? app.read(file)) }
  const tags = nodesIn(form).filter(ts.isJsxOpeningLikeElement)
  const [tag, another] = tags.filter(
    ({ tagName }) => tagName.getText() === 'Form'
  )
  const checks = formChecksIn(tags)
  const rules = rulesOf(source, schemas[0])
  const obstacles = [
    ...(!tag ||
    another ||
    ['config', 'formMethods'].some((name) => attributeOf(tag, name))
      ? ['its <Form> has settings of its own, or is not the only one']
      : []),
    ...checks
      .filter(({ source: own, field }) => !own || !rules.has(field))
      .map(
        ({ field, kind }) =>
          `the "${kind}" of ${field} has to be written into the schema by hand, and taken out of the form`
      ),
    ...needed
      .filter((name) => !tags.map(fieldOf).includes(name))
      .map((name) => `it has no field for ${name}, which the schema requires`),
  ]
  if (obstacles.length > 0)
    return [
      `${form.file} keeps its own checks, since a schema there would switch them off:\n    ${obstacles.join('\n    ')}`,
    ]

  const lines = checks
    .map(({ field, source: own }) => `\n    ${field}: ${own}`)
    .join('')
  if (!isAsked) {
    return [
      `--with-form has ${form.file} check with ${schemas[0]}.${lines && ` Its checks then move there, and the server refuses what the form does:${lines}`}`,
    ]
  }

  const additions = schemas.flatMap((schema) =>
    [...rulesOf(source, schema)].flatMap(([name, rule]) =>
      splicesFor(
        rule,
        checks.filter(({ field }) => field === name)
      )
    )
  )
  changes.set(
    file,
    await formatted(app, { file, text: spliced(source.text, additions) })
  )
  const text = spliced(form.text, [
    {
      start: tag.attributes.end,
      text: ` config={{ resolver: zodResolver(${schemas[0]}, { error: humanMessages }) }}`,
    },
    // Redwood also reads `required`, to make an empty control null.
    ...checks
      .filter(({ kind }) => kind !== 'required')
      .map(({ node }) => cutOf(node)),
  ])
  const imported = withImports(
    { ...form, text },
    { 'src/lib/common/zod': ['humanMessages', schemas[0]] }
  )
  changes.set(
    form.file,
    await formatted(app, {
      ...form,
      text: `import { zodResolver } from '@hookform/resolvers/zod'\n\n${imported}`,
    })
  )
  return [
    `${form.file} now checks with ${schemas[0]}.${lines && ` The server refuses what it does:${lines}`}`,
  ]
}
