import type {
  FindProfile,
  FindProfileVariables,
  UpdateProfile,
  UpdateProfileVariables,
} from 'types/graphql'

import type { TypedDocumentNode } from '@redwoodjs/web'

import { profileSchema, say } from 'src/lib/common/zod'
import {
  CellFailure,
  CellLoading,
  Details,
  useSave,
  withoutCache,
  type Found,
} from 'src/lib/crud'
import { editOf, Field, useZodForm, ZodForm } from 'src/lib/form'

export const QUERY: TypedDocumentNode<FindProfile, FindProfileVariables> = gql`
  query FindProfile {
    profile {
      id
      email
      name
      phone
      website
      ftp
      companyName
      taxId
    }
  }
`

const UPDATE: TypedDocumentNode<UpdateProfile, UpdateProfileVariables> = gql`
  mutation UpdateProfile($input: UpdateProfileInput!, $expected: JSON) {
    updateProfile(input: $input, expected: $expected) {
      id
    }
  }
`

export const beforeQuery = withoutCache<FindProfileVariables>
export const Loading = CellLoading
export const Failure = CellFailure

export const Success = ({ profile }: Found<FindProfile>) => {
  const form = useZodForm(profileSchema, { defaultValues: profile })
  const save = useSave(UPDATE, { message: say('Profile saved') })

  return (
    <ZodForm form={form} onSubmit={(values) => save(editOf(values))}>
      <p className="hw-note">
        {say('You are logged in as {email}', { email: profile.email })}
      </p>
      {profile.companyName && (
        <Details
          values={{
            [say('Company name')]: profile.companyName,
            [say('Tax ID')]: profile.taxId,
          }}
        />
      )}
      <Field form={form} name="name" autoComplete="name" />
      <Field form={form} name="phone" autoComplete="tel" />
      <Field form={form} name="website" autoComplete="url" />
      <Field form={form} name="ftp" hint={say('Threshold power in watts')} />
    </ZodForm>
  )
}
