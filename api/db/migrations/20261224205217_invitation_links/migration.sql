-- CreateTable
CREATE TABLE "InvitationLink" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "model" TEXT NOT NULL,
    "teamKey" TEXT NOT NULL,
    "teamName" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "emailColumn" TEXT NOT NULL,
    "values" TEXT NOT NULL,
    "inviterKey" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" DATETIME NOT NULL,
    "endedAt" DATETIME
);

-- CreateIndex
CREATE INDEX "InvitationLink_model_teamKey_idx" ON "InvitationLink"("model", "teamKey");

-- CreateIndex
CREATE INDEX "InvitationLink_inviterKey_createdAt_idx" ON "InvitationLink"("inviterKey", "createdAt");
