-- CreateTable
CREATE TABLE "BuiltAsset" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "usedAt" DATETIME NOT NULL,
    "gzip" BLOB NOT NULL
);

-- CreateTable
CREATE TABLE "ScheduledJob" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "schedule" TEXT NOT NULL,
    "dueAt" DATETIME NOT NULL
);
