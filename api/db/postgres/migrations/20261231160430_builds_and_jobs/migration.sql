-- CreateTable
CREATE TABLE "BuiltAsset" (
    "name" TEXT NOT NULL,
    "usedAt" TIMESTAMP(3) NOT NULL,
    "gzip" BYTEA NOT NULL,

    CONSTRAINT "BuiltAsset_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "ScheduledJob" (
    "name" TEXT NOT NULL,
    "schedule" TEXT NOT NULL,
    "dueAt" TIMESTAMP(3) NOT NULL,

    CONSTRAINT "ScheduledJob_pkey" PRIMARY KEY ("name")
);
