-- CreateTable
CREATE TABLE "InvitationLink" (
    "id" TEXT NOT NULL,
    "model" TEXT NOT NULL,
    "teamKey" TEXT NOT NULL,
    "teamName" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "emailColumn" TEXT NOT NULL,
    "values" TEXT NOT NULL,
    "inviterKey" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "expiresAt" TIMESTAMP(3) NOT NULL,
    "endedAt" TIMESTAMP(3),

    CONSTRAINT "InvitationLink_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "InvitationLink_model_teamKey_idx" ON "InvitationLink"("model", "teamKey");

-- CreateIndex
CREATE INDEX "InvitationLink_inviterKey_createdAt_idx" ON "InvitationLink"("inviterKey", "createdAt");
