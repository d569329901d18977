-- AlterTable
ALTER TABLE "Activity" ADD COLUMN "ftp" INTEGER;

-- Each score stays as it has been shown.
UPDATE "Activity" SET "ftp" = (SELECT "ftp" FROM "Member" WHERE "Member"."id" = "Activity"."memberId");
