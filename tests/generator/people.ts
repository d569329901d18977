import { graphql, signUp } from '../browser/support'

/** Signs the page up under this name, and gives the address. */
export const join = async (page, Name) => {
  await signUp(page)
  await graphql(
    page,
    `mutation { updateProfile(input: { name: "${Name}" }) { id } }`
  )
  return (await graphql(page, '{ profile { email } }')).profile.email
}

export const create = async (page, Model, input) =>
  (
    await graphql(
      page,
      `mutation ($input: Create${Model}Input!) { row: create${Model}(input: $input) { id } }`,
      { input }
    )
  ).row.id
