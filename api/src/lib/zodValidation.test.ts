import * as z from 'zod'

import { ServiceValidationError } from '@redwoodjs/api'

import { email, text, updateSchemaFor } from './common/kit'
import {
  readJsonBody,
  safeValidateWithZod,
  validateWithChecks,
  validateWithZod,
  ZodValidationError,
} from './zodValidation'

const personSchema = z.object({
  email: email(),
  name: text('Name', { max: 100 }),
})

const thrownBy = (call) => {
  try {
    call()
  } catch (error) {
    return error
  }
}

describe('validateWithZod', () => {
  it('returns the parsed value, before and after the schema is compiled', () => {
    const input = { email: ' A@b.co', name: 'A ', role: 'admin' }
    for (let call = 0; call < 3; call++) {
      expect(validateWithZod(input, personSchema)).toStrictEqual({
        email: 'a@b.co',
        name: 'A',
      })
    }
  })

  it('throws a ServiceValidationError with every bad field', () => {
    const error = thrownBy(() => validateWithZod({ email: 'x' }, personSchema))

    expect(error).toBeInstanceOf(ZodValidationError)
    expect(error).toBeInstanceOf(ServiceValidationError)
    expect(error.message).toBe('Validation failed')
    expect(error.extensions).toEqual({
      code: 'BAD_USER_INPUT',
      properties: {
        messages: {
          email: ['Must be a valid email'],
          name: ['Name is required'],
        },
        issues: [
          {
            field: 'email',
            message: 'Must be a valid email',
            code: 'invalid_format',
          },
          { field: 'name', message: 'Name is required', code: 'invalid_type' },
        ],
      },
    })
  })

  it('will not skip cross-field rules for want of the stored row', () => {
    const update = updateSchemaFor(
      z.object({ a: z.int() }).refine(({ a }) => a > 0)
    )
    expect(() => validateWithZod({ a: 1 }, update)).toThrow('pass { stored }')
    expect(() => validateWithZod({ a: 0 }, update, { stored: {} })).toThrow(
      ZodValidationError
    )
  })
})

describe('ZodValidationError', () => {
  const messagesOf = (schema, value) =>
    JSON.stringify(
      new ZodValidationError(schema.safeParse(value).error).extensions
        .properties.messages
    )

  it('puts a problem with the whole input under root', () => {
    expect(messagesOf(z.object({}, 'No'), 1)).toBe('{"root":["No"]}')
  })

  it.each(['constructor', '__proto__', 'toString'])(
    'takes the key %s',
    (key) => {
      const schema = z
        .unknown()
        .refine(() => false, { path: [key], message: 'No' })
      expect(messagesOf(schema, 1)).toBe(`{"${key}":["No"]}`)
    }
  )

  it('reports 100 issues at most', () => {
    const { error } = z.array(z.int()).safeParse(Array(500).fill('x'))
    expect(new ZodValidationError(error).issues).toHaveLength(100)
  })
})

it('safeValidateWithZod returns what the other throws', () => {
  expect(safeValidateWithZod({ email: 'a@b.co' }, personSchema)).toEqual({
    success: false,
    errors: [
      { field: 'name', message: 'Name is required', code: 'invalid_type' },
    ],
  })
})

describe('validateWithChecks', () => {
  const check = async ({ email }, fail) => {
    if (email === 'banned@b.co') fail('email', 'Not this one')
    return 'looked up'
  }

  it('reports its problems beside the schema’s', async () => {
    await expect(
      validateWithChecks({ email: 'Banned@b.co' }, personSchema, { check })
    ).rejects.toMatchObject({
      issues: [{ field: 'name' }, { field: 'email', code: 'server_check' }],
    })
  })

  it('hands back what the check found', async () => {
    const data = { email: 'a@b.co', name: 'A' }
    expect(await validateWithChecks(data, personSchema, { check })).toEqual({
      data,
      found: 'looked up',
    })
  })
})

describe('readJsonBody', () => {
  it('reads base64, and a byte-order mark', () => {
    const body = Buffer.from('\ufeff{"a":"é"}').toString('base64')
    expect(readJsonBody({ body, isBase64Encoded: true }).data).toEqual({
      a: 'é',
    })
  })

  it.each([
    ['{"a":', 'invalid_json'],
    [null, 'invalid_json'],
    ['['.repeat(50_000) + ']'.repeat(50_000), 'too_deep'],
    [JSON.stringify(Array(1001).fill(0)), 'too_big'],
  ])('refuses a bad body (%#)', (body, code) => {
    expect(readJsonBody({ body }).errors).toMatchObject([{ code }])
  })
})
