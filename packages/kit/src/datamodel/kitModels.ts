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
  Histories: `
/// What one transaction did to one row.
/// @heartwood.skip
model HistoryEntry {
  id         Int      @id @default(autoincrement())
  changeId   String
  model      String
  rowKey     String
  // The row whose form edits it, and its team.
  parent     String?
  team       String?
  action     String
  door       String
  transition String?
  userKey    String?
  isIndirect Boolean
  isFinal    Boolean
  isUndone   Boolean  @default(false)
  // Each value before and after, as JSON.
  values     String
  createdAt  DateTime @default(now())

  @@index([changeId])
  @@index([model, rowKey, id])
  @@index([parent, id])
  @@index([team, model, action, id])
}
`,
}
