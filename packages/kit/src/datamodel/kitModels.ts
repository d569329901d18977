/** By feature: the Prisma model that it needs. */
export const KIT_MODELS = {
  Imports: `
/// One for each import, so that a retry does nothing.
/// @heartwood.skip
model ImportReceipt {
  id        String   @id
  createdAt DateTime @default(now())
}
`,
  Invitations: `
/// An invitation to a team.
/// @heartwood.skip
model InvitationLink {
  // A hash of the link's token.
  id          String    @id
  model       String
  teamKey     String
  teamName    String
  email       String
  emailColumn String
  // The membership's columns, as JSON.
  values      String
  inviterKey  String
  createdAt   DateTime  @default(now())
  expiresAt   DateTime
  // When it was used or withdrawn.
  endedAt     DateTime?

  @@index([model, teamKey])
  @@index([inviterKey, createdAt])
}
`,
}
