-- CreateTable
CREATE TABLE "HistoryEntry" (
    "id" SERIAL NOT NULL,
    "changeId" TEXT NOT NULL,
    "model" TEXT NOT NULL,
    "rowKey" TEXT NOT NULL,
    "parent" TEXT,
    "team" TEXT,
    "action" TEXT NOT NULL,
    "door" TEXT NOT NULL,
    "transition" TEXT,
    "userKey" TEXT,
    "isIndirect" BOOLEAN NOT NULL,
    "isFinal" BOOLEAN NOT NULL,
    "isUndone" BOOLEAN NOT NULL DEFAULT false,
    "values" TEXT NOT NULL,
    "createdAt" TIMESTAMP(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "HistoryEntry_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "HistoryEntry_changeId_idx" ON "HistoryEntry"("changeId");

-- CreateIndex
CREATE INDEX "HistoryEntry_model_rowKey_id_idx" ON "HistoryEntry"("model", "rowKey", "id");

-- CreateIndex
CREATE INDEX "HistoryEntry_parent_id_idx" ON "HistoryEntry"("parent", "id");

-- CreateIndex
CREATE INDEX "HistoryEntry_team_model_action_id_idx" ON "HistoryEntry"("team", "model", "action", "id");
