-- CreateTable
CREATE TABLE "HistoryEntry" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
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
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);

-- CreateIndex
CREATE INDEX "HistoryEntry_changeId_idx" ON "HistoryEntry"("changeId");

-- CreateIndex
CREATE INDEX "HistoryEntry_model_rowKey_id_idx" ON "HistoryEntry"("model", "rowKey", "id");

-- CreateIndex
CREATE INDEX "HistoryEntry_parent_id_idx" ON "HistoryEntry"("parent", "id");

-- CreateIndex
CREATE INDEX "HistoryEntry_team_model_action_id_idx" ON "HistoryEntry"("team", "model", "action", "id");
