import {
  getOperationAST,
  GraphQLError,
  Kind,
  visit,
  type DocumentNode,
  type ExecutionArgs,
  type ExecutionResult,
} from 'graphql'
import type { GraphQLParams, Plugin } from 'graphql-yoga'

import { CHANGE_IDS } from '../../protocol/history'
import { MAX_ISSUES, type FieldIssue } from '../../rules'
import { phrase, type Language } from '../../rules/language'
import { propertiesOf } from '../../rules/unknown'
import { isForClient, VALIDATION_FAILED, validationExtensions } from '../errors'
import { inLanguage, requestLanguage } from '../language'
import { logRefusal, noteRequest, requests } from '../request'

import { withBodyDecoded } from './cedarUploads'
import { tooCostly } from './cost'
import { withoutEndedLogin } from './endedLogin'
import type { Schemas } from './inputIssues'
import { badLiterals, isAboutLiteral } from './literals'
import { wrongPage } from './pageOwner'
import { badVariables, oversizeVariables, overusedFiles } from './variables'

interface Options {
  schemas: Schemas
  /** Each request is answered in the one that it asks for, or else in the first. */
  languages?: readonly Language[]
  /** False leaves the nesting and the length of variables, and the rows that a query asks for, unbounded, as GraphQL does. */
  bounded?: boolean
  logger: { info: (details: object, message: string) => void }
}

const REFUSALS = ['BAD_USER_INPUT', 'NOT_FOUND', 'UNAUTHENTICATED', 'FORBIDDEN']

export const isRefusal = ({
  originalError,
  extensions,
}: GraphQLError): boolean =>
  REFUSALS.includes(String(extensions.code)) &&
  (isForClient(originalError) || originalError instanceof GraphQLError)

// Yoga would build each GraphQLError anew, with a stack, only to serialize it.
const asSent = (error: GraphQLError) => error.toJSON() as GraphQLError

const fieldError = (issues: FieldIssue[]): GraphQLError =>
  new GraphQLError(phrase(VALIDATION_FAILED), {
    extensions: validationExtensions(issues.slice(0, MAX_ISSUES)),
  })

const badDocument = (error: GraphQLError, code: string): GraphQLError =>
  new GraphQLError(
    // A syntax error ends by quoting the token, which may be a card number.
    error.message.replace(/\b(String|Int|Float|Name) ".*"\.$/s, '$1.'),
    {
      source: error.source,
      positions: error.positions,
      extensions: { code, http: { spec: true, status: 400 } },
    }
  )

/** The names of the operation's fields are the schema's. Its own name may be anything. */
const noteOperation = (
  { document, operationName, variableValues }: ExecutionArgs,
  currentUser: unknown
): void => {
  const { selections = [] } =
    getOperationAST(document, operationName)?.selectionSet ?? {}
  const { id, sub } = propertiesOf(currentUser)
  const names = selections.flatMap((each) =>
    each.kind === Kind.FIELD ? each.name.value : []
  )
  noteRequest({
    user: id ?? sub,
    operation: [...new Set(names)].join() || undefined,
    typed: () => [variableValues, literalsIn(document)],
  })
}

const literalsIn = (document: DocumentNode): string[] => {
  const found: string[] = []
  const note = ({ value }: { value: string }): void => void found.push(value)
  visit(document, { StringValue: note, IntValue: note, FloatValue: note })
  return found
}

const summarize = ({ extensions, path }: GraphQLError) => ({
  code: extensions.code ?? 'BAD_REQUEST',
  operation: path?.[0],
  fields: Object.keys(
    propertiesOf(propertiesOf(extensions.properties).messages)
  ),
})

/**
 * A plugin for `createGraphQLHandler`'s `extraPlugins`.
 *
 * GraphQL refuses some input before a service sees it, in words that quote the
 * values. This gives those refusals the shape and words of a ZodValidationError.
 * It refuses a page that was drawn for another user than the one who is logged in.
 * A reply's `extensions` name the changes that can be undone.
 * It also logs a refused request as one line, without a stack or any value.
 */
export const useFieldErrors = ({
  schemas,
  logger,
  languages = [],
  bounded = true,
}: Options): Plugin => {
  // Redwood logs every error in a result with its stack. So refusals are kept
  // out of the result until it is sent, and bad documents are thrown past it.
  const heldBack = new WeakMap<Request, GraphQLError[]>()
  const languageOf = ({ request }: { request?: Request }) =>
    requestLanguage((name) => request?.headers.get(name), languages)

  return {
    onEnveloped({ context, extendContext }) {
      const event = withoutEndedLogin(context)
      extendContext({ ...(event && { event }), [CHANGE_IDS]: [] } as object)
    },

    onRequestParse({ requestParser, setRequestParser }) {
      if (!requestParser) return
      setRequestParser(async (request) => {
        try {
          return (await requestParser(
            await withBodyDecoded(request)
          )) as GraphQLParams
        } catch {
          // Not JSON.parse's own message, which quotes the request.
          throw new GraphQLError('The request is not valid JSON', {
            extensions: { code: 'BAD_REQUEST', http: { status: 400 } },
          })
        }
      })
    },

    onParse:
      () =>
      ({ result }) => {
        // By name: GraphQL Armor parses with what may be its own copy of graphql.
        if (result?.name !== 'GraphQLError') return
        throw badDocument(result, 'GRAPHQL_PARSE_FAILED')
      },

    onValidate:
      ({ params: { schema, documentAST: document } }) =>
      ({ result, context }) => {
        if (result.length === 0) return
        const errors = result as GraphQLError[]
        const language = languageOf(context)
        const issues = inLanguage(language, () =>
          badLiterals(errors.filter(isAboutLiteral), {
            schemas,
            schema,
            document,
            variables: context.params?.variables,
          })
        )
        const others = errors
          .filter((error) => !isAboutLiteral(error))
          .map((error) => badDocument(error, 'GRAPHQL_VALIDATION_FAILED'))
        throw new AggregateError(
          issues.length > 0
            ? [inLanguage(language, () => fieldError(issues)), ...others]
            : others
        )
      },

    onExecute({ args, executeFn, setExecuteFn, setResultAndStopExecution }) {
      const language = languageOf(args.contextValue)
      const { currentUser } = args.contextValue as { currentUser?: unknown }
      noteOperation(args, currentUser)
      const notTheirs = inLanguage(language, () => wrongPage(args))
      if (notTheirs) return setResultAndStopExecution({ errors: [notTheirs] })

      const oversize = inLanguage(language, () => [
        ...(bounded
          ? [...oversizeVariables(args, schemas), ...tooCostly(args)]
          : []),
        ...overusedFiles(args, Boolean(currentUser)),
      ])
      if (oversize.length > 0) {
        return setResultAndStopExecution({
          errors: [inLanguage(language, () => fieldError(oversize))],
        })
      }
      if (language)
        setExecuteFn((each) => inLanguage(language, () => executeFn(each)))

      return {
        onExecuteDone({ result, setResult }) {
          const { errors, extensions } = result as ExecutionResult
          const { [CHANGE_IDS]: ids } = propertiesOf<Record<string, string[]>>(
            args.contextValue
          )
          if (!errors?.length && ids?.length)
            setResult({
              ...result,
              extensions: { ...extensions, [CHANGE_IDS]: ids },
            })
          if (!errors?.length) return

          const inVariables =
            errors[0].nodes?.[0]?.kind === Kind.VARIABLE_DEFINITION
          const refusals = inVariables
            ? [
                inLanguage(language, () =>
                  fieldError(badVariables(args, schemas))
                ),
              ]
            : errors.filter(isRefusal).map(asSent)
          const faults = inVariables ? [] : errors.filter((e) => !isRefusal(e))

          heldBack.set(args.contextValue.request, refusals)
          setResult({ ...result, errors: faults })
        },
      }
    },

    onResultProcess({ request, result, setResult }) {
      const held = heldBack.get(request) ?? []
      const errors = [...held, ...((result as ExecutionResult).errors ?? [])]
      if (errors.length === 0) return
      const requestId = requests.getStore()?.id
      for (const { extensions } of errors)
        if (requestId && extensions?.unexpected)
          Object.assign(extensions, { requestId })
      if (held.length > 0) setResult({ ...result, errors })

      const refused = errors.filter(({ extensions }) => !extensions?.unexpected)
      if (refused.length > 0) logRefusal(logger, refused.map(summarize))
    },
  }
}
