import { fieldIssues, humanMessages } from '../src/rules'

/** What a rule makes of a value: its output, or its messages. */
export const outcome = (rule, value) => {
  const { data, error } = rule.safeParse(value, { error: humanMessages })
  return error ? error.issues.map(({ message }) => message) : { data }
}

/** A schema's messages by field; empty when the value passes. */
export const problems = (schema, value) => {
  const { error } = schema.safeParse(value, { error: humanMessages })
  const messages = {}
  for (const { field, message } of error ? fieldIssues(error) : []) {
    messages[field] = [messages[field], message].filter(Boolean).join(' | ')
  }
  return messages
}
