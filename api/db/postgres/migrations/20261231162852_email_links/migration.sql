-- CreateTable
CREATE TABLE "EmailLink" (
    "id" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "userKey" TEXT,
    "expiresAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "EmailLink_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "EmailLink_email_idx" ON "EmailLink"("email");

-- CreateIndex
CREATE INDEX "EmailLink_userKey_idx" ON "EmailLink"("userKey");
