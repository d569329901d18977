BEGIN TRANSACTION;
CREATE TABLE "Activity" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "name" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "distance" REAL,
    "duration" INTEGER NOT NULL,
    "notes" TEXT,
    "startTime" DATETIME NOT NULL,
    "endTime" DATETIME NOT NULL,
    "isPrivate" BOOLEAN NOT NULL DEFAULT false,
    "target" JSONB,
    "normalizedPower" REAL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "memberId" TEXT NOT NULL,
    CONSTRAINT "Activity_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "Activity" VALUES(1,'Ride','bike',30000.5,3600,'One
Two','2031-03-09T10:00:10.250+00:00','2031-03-09T11:00:00.000+00:00',1,'{"type":"time","seconds":60}',200.25,'2026-12-20T07:18:01.124+00:00','aed0f1d6-6f39-405d-b837-f791b3899c3a');
INSERT INTO "Activity" VALUES(2,'Run','run',NULL,3600,NULL,'2031-03-09T10:00:10.250+00:00','2031-03-09T11:00:00.000+00:00',0,NULL,NULL,'2026-12-20T07:18:01.144+00:00','aed0f1d6-6f39-405d-b837-f791b3899c3a');
CREATE TABLE "Coupon" (
    "code" TEXT NOT NULL PRIMARY KEY,
    "percentOff" INTEGER NOT NULL
);
INSERT INTO "Coupon" VALUES('WELCOME10',10);
INSERT INTO "Coupon" VALUES('CLUB25',25);
CREATE TABLE "ImportReceipt" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);
INSERT INTO "ImportReceipt" VALUES('27437c15448d7e45ba0da38e69ba5014eb3b278cbb7adbf98d406471c2fce75b','2026-12-21T06:08:52.077+00:00');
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
INSERT INTO "InvitationLink" VALUES('5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a','Membership','1','Café','ada@example.com','email','{"role":"AGENT"}','aed0f1d6-6f39-405d-b837-f791b3899c3a','2026-12-29T10:00:00.000+00:00','2027-01-05T10:00:00.000+00:00',NULL);
CREATE TABLE "Member" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "email" TEXT NOT NULL,
    "hashedPassword" TEXT NOT NULL,
    "salt" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "age" INTEGER,
    "accountType" TEXT NOT NULL DEFAULT 'individual',
    "companyName" TEXT,
    "taxId" TEXT,
    "phone" TEXT,
    "website" TEXT,
    "ftp" INTEGER,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
, "resetToken" TEXT, "resetTokenExpiresAt" DATETIME);
INSERT INTO "Member" VALUES('aed0f1d6-6f39-405d-b837-f791b3899c3a','kim@xn--bcher-kva.example','0ef57a6248c1e23ea4049686ec99c9622be9a1cebe414c0d95601e1abbdcf84a|16384|8|1','a6fac416e9cec111a62cbead055053d6dfff27c48902478779b676a9d7ef7813','Café owner',40,'business','Co','1‬','+1 555 0100','HTTP://Example.com/A',250,'2026-12-20T07:18:00.655+00:00',NULL,NULL);
CREATE TABLE "MemberRole" (
    "name" TEXT NOT NULL,
    "memberId" TEXT NOT NULL,

    PRIMARY KEY ("memberId", "name"),
    CONSTRAINT "MemberRole_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "MemberRole" VALUES('admin','aed0f1d6-6f39-405d-b837-f791b3899c3a');
CREATE TABLE "MemberSession" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "expiresAt" DATETIME NOT NULL,
    "memberId" TEXT NOT NULL,
    CONSTRAINT "MemberSession_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "MemberSession" VALUES('e52fa7e3235b5fa1a3dfe3a46b6879a7e889f39e44c6d13710f6e84d6a109bb5','2027-01-20T00:00:00.000+00:00','aed0f1d6-6f39-405d-b837-f791b3899c3a');
CREATE TABLE "Order" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "status" TEXT NOT NULL DEFAULT 'pending',
    "street" TEXT NOT NULL,
    "city" TEXT NOT NULL,
    "postalCode" TEXT NOT NULL,
    "country" TEXT NOT NULL,
    "totalCents" INTEGER NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "couponCode" TEXT,
    "memberId" TEXT NOT NULL,
    CONSTRAINT "Order_couponCode_fkey" FOREIGN KEY ("couponCode") REFERENCES "Coupon" ("code") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "Order_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member" ("id") ON DELETE RESTRICT ON UPDATE CASCADE
);
INSERT INTO "Order" VALUES(1,'shipped','1 Elm St','Salem','97301','US',6840,'2026-12-20T07:18:01.045+00:00','WELCOME10','aed0f1d6-6f39-405d-b837-f791b3899c3a');
INSERT INTO "Order" VALUES(2,'pending','1 Elm St','Salem','97301','US',7600,'2026-12-20T07:18:01.087+00:00',NULL,'aed0f1d6-6f39-405d-b837-f791b3899c3a');
CREATE TABLE "OrderItem" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "quantity" INTEGER NOT NULL,
    "priceCents" INTEGER NOT NULL,
    "productId" TEXT NOT NULL,
    "orderId" INTEGER NOT NULL,
    CONSTRAINT "OrderItem_productId_fkey" FOREIGN KEY ("productId") REFERENCES "Product" ("id") ON DELETE RESTRICT ON UPDATE CASCADE,
    CONSTRAINT "OrderItem_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "OrderItem" VALUES(1,1,5900,'0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1001',1);
INSERT INTO "OrderItem" VALUES(2,2,850,'0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1002',1);
INSERT INTO "OrderItem" VALUES(3,1,5900,'0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1001',2);
INSERT INTO "OrderItem" VALUES(4,2,850,'0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1002',2);
CREATE TABLE "OutboxMessage" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "eventId" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "recipient" TEXT NOT NULL,
    "subject" TEXT,
    "body" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "sentAt" DATETIME,
    "dueAt" DATETIME,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "failure" TEXT,
    "expiresAt" DATETIME
);
INSERT INTO "OutboxMessage" VALUES(1,'n1','email','kim@example.com','Ride','Sunday','2026-12-21T06:08:52.161+00:00',NULL,NULL,0,NULL,NULL);
CREATE TABLE "PaymentMethod" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "type" TEXT NOT NULL,
    "last4" TEXT,
    "email" TEXT,
    "bankCode" TEXT,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "memberId" TEXT NOT NULL,
    CONSTRAINT "PaymentMethod_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES "Member" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "PaymentMethod" VALUES(1,'creditCard','4242',NULL,NULL,'2026-12-20T07:18:00.946+00:00','aed0f1d6-6f39-405d-b837-f791b3899c3a');
INSERT INTO "PaymentMethod" VALUES(2,'paypal',NULL,'a@example.com',NULL,'2026-12-20T07:18:00.991+00:00','aed0f1d6-6f39-405d-b837-f791b3899c3a');
INSERT INTO "PaymentMethod" VALUES(3,'bankTransfer','890‬',NULL,'ABCD','2026-12-20T07:18:01.006+00:00','aed0f1d6-6f39-405d-b837-f791b3899c3a');
INSERT INTO "PaymentMethod" VALUES(4,'creditCard','4242',NULL,NULL,'2026-12-24T15:51:20.738+00:00','aed0f1d6-6f39-405d-b837-f791b3899c3a');
INSERT INTO "PaymentMethod" VALUES(5,'creditCard','4242',NULL,NULL,'2026-12-30T00:20:33.998+00:00','aed0f1d6-6f39-405d-b837-f791b3899c3a');
CREATE TABLE "ProcessedEvent" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "type" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);
INSERT INTO "ProcessedEvent" VALUES('e1','order.shipped','2026-12-20T07:18:01.206+00:00');
INSERT INTO "ProcessedEvent" VALUES('n1','notification.requested','2026-12-21T06:08:52.160+00:00');
CREATE TABLE "Product" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "priceCents" INTEGER NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);
INSERT INTO "Product" VALUES('0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1001','Club jersey',5900,'2026-12-20T07:17:58.965+00:00');
INSERT INTO "Product" VALUES('0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1002','Water bottle',850,'2026-12-20T07:17:58.984+00:00');
INSERT INTO "Product" VALUES('0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1003','Swim cap',1199,'2026-12-20T07:17:58.988+00:00');
INSERT INTO "Product" VALUES('0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1004','Running socks',1450,'2026-12-20T07:17:58.992+00:00');
INSERT INTO "Product" VALUES('0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1005','Energy bars, box of 12',1999,'2026-12-20T07:17:58.999+00:00');
INSERT INTO "Product" VALUES('0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1006','Training diary',1275,'2026-12-20T07:17:59.001+00:00');
CREATE TABLE "Project" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "name" TEXT NOT NULL,
    "description" TEXT,
    "priority" TEXT NOT NULL,
    "tags" JSONB NOT NULL,
    "metadata" JSONB,
    "dueDate" DATETIME,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" DATETIME NOT NULL
, "attachmentName" TEXT, "attachmentSize" INTEGER, "attachmentType" TEXT, "attachment" BLOB);
INSERT INTO "Project" VALUES(1,'Full','Text','HIGH','["a","b"]','{"n":1,"s":"x"}','2031-03-09T00:00:00.000+00:00','2026-12-20T07:18:01.166+00:00','2026-12-20T07:18:01.166+00:00',NULL,NULL,NULL,NULL);
INSERT INTO "Project" VALUES(2,'Bare',NULL,'LOW','[]',NULL,NULL,'2026-12-20T07:18:01.190+00:00','2026-12-20T07:18:01.190+00:00',NULL,NULL,NULL,NULL);
INSERT INTO "Project" VALUES(3,'Imported',NULL,'MEDIUM','["ü"]',NULL,NULL,'2026-12-21T06:08:52.091+00:00','2026-12-21T06:08:52.091+00:00',NULL,NULL,NULL,NULL);
INSERT INTO "Project" VALUES(4,'With a file',NULL,'LOW','[]',NULL,NULL,'2026-12-24T15:51:20.656+00:00','2026-12-24T15:51:20.656+00:00','Plän 1.pdf',16,'application/pdf',X'255044462D312E340A00FF275C0D0A80');
CREATE TABLE "SaveReceipt" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "request" TEXT NOT NULL,
    "reply" TEXT,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP
);
INSERT INTO "SaveReceipt" VALUES('01bda0c14f45dfe63cc3729c07794a5d132c04c06a4c7df24a329a69bb45b596','sealed:4140cf7d2159d2aaada7b3ee8d57b2d010ed74af75a3e24346ed6f96aa3e8eb0','EMwCcB+qSXE8iYywDyrijDQZlTp42Cf96J8auyxr2Qvb+jjvrORZjtUIMhEBnAi/z5JBWLFav8qeJGN7','2026-12-30T00:20:33.963+00:00');
CREATE TABLE "UserExample" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "email" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updatedAt" DATETIME NOT NULL
);
INSERT INTO "UserExample" VALUES(1,'a@example.com','Café','2026-12-20T07:18:00.793+00:00','2026-12-20T07:18:00.793+00:00');
INSERT INTO "UserExample" VALUES(2,'b@example.com','​','2026-12-20T07:18:00.816+00:00','2026-12-20T07:18:00.816+00:00');
INSERT INTO "UserExample" VALUES(3,'c@example.com','O''Brien 100% \ 🌳','2026-12-20T07:18:00.846+00:00','2026-12-20T07:18:00.846+00:00');
CREATE TABLE "_prisma_migrations" (
    "id"                    TEXT PRIMARY KEY NOT NULL,
    "checksum"              TEXT NOT NULL,
    "finished_at"           DATETIME,
    "migration_name"        TEXT NOT NULL,
    "logs"                  TEXT,
    "rolled_back_at"        DATETIME,
    "started_at"            DATETIME NOT NULL DEFAULT current_timestamp,
    "applied_steps_count"   INTEGER UNSIGNED NOT NULL DEFAULT 0
);
INSERT INTO "_prisma_migrations" VALUES('ffdbab84-93c7-4d38-b294-d0206819f977','837fa82ae4d93c11df7a8f054af69a929d479aa7fe182ba74d50e1c7e3311245','2026-12-20T07:17:57.805+00:00','20261220021118_user_examples',NULL,NULL,'2026-12-20T07:17:57.745+00:00',1);
INSERT INTO "_prisma_migrations" VALUES('51362bdb-bcd8-49b8-8f3b-d5915d25756f','3b07ad0c203f8ae6e3e11c553c074588495bc04fd8300509b3b7a2d5aa1a08dc','2026-12-20T07:17:57.820+00:00','20261220023211_club',NULL,NULL,'2026-12-20T07:17:57.807+00:00',1);
INSERT INTO "_prisma_migrations" VALUES('ad8252b4-a681-4c46-8f20-660def912c8f','ca5563547912ddf6b2c84918918a1d5a725f9ea517849ee0f66a066935a3c2bb','2026-12-20T07:17:57.852+00:00','20261220025739_projects',NULL,NULL,'2026-12-20T07:17:57.821+00:00',1);
INSERT INTO "_prisma_migrations" VALUES('7e8b849c-b991-4cac-ae80-e1400c4d252f','fc8aa92a20acb0a9cfc894d39b7982a64c525d86b652144b444b1cf83a990e7c','2026-12-21T06:08:47.363+00:00','20261220072117_sessions',NULL,NULL,'2026-12-21T06:08:47.363+00:00',1);
INSERT INTO "_prisma_migrations" VALUES('b71c9fac-6bfa-4766-8d66-c9af1f4737c2','2f63bbda48dcfa0935b962c610ddd615ac26b52fcd8047ddff85e5f3b3d469c2','2026-12-21T06:08:47.377+00:00','20261220182621_imports_and_outbox',NULL,NULL,'2026-12-21T06:08:47.377+00:00',1);
INSERT INTO "_prisma_migrations" VALUES('00b566ed-9b74-4a7d-810b-bf9f2975877a','8de3167754435f17203ab328a4ec460f96575d0367308b1f62eaf305664dd168','2026-12-24T15:51:17.241+00:00','20261221052356_member_roles',NULL,NULL,'2026-12-24T15:51:17.241+00:00',1);
INSERT INTO "_prisma_migrations" VALUES('874563fc-6e9d-42b0-bf73-688e2b22469c','4f94ae7aa68e09c0e5e9ec59b3558e8c434645e29199cf66330d1c1c29c55ca3','2026-12-24T15:51:17.250+00:00','20261221060335_save_receipts',NULL,NULL,'2026-12-24T15:51:17.250+00:00',1);
INSERT INTO "_prisma_migrations" VALUES('9321181b-4c27-47ff-8d85-167d24f761fc','50ad6fb2efab620da28b0ecbfa4a6ffde95e1957d4ac20ae252bcd98d0b1ec9b','2026-12-24T15:51:17.267+00:00','20261221093014_project_attachment',NULL,NULL,'2026-12-24T15:51:17.267+00:00',1);
INSERT INTO "_prisma_migrations" VALUES('8c8a3c4d-305c-46ff-969b-4bc2e5fd85d2','cf6fbbd25ded8ef1ac64aac1e44e94b834f59d0dda98a925051b2883a7d41583','2026-12-24T15:51:17.327+00:00','20261221093038_mail_and_resets',NULL,NULL,'2026-12-24T15:51:17.327+00:00',1);
INSERT INTO "_prisma_migrations" VALUES('9271ba15-5673-441a-87ce-fe33a956067e','fdc54cf5d1c9236f28bc1890457e317bccaffd4cd0614bf08e4622f4d4350b48','2026-12-30T00:20:30.694+00:00','20261224205217_invitation_links',NULL,NULL,'2026-12-30T00:20:30.694+00:00',1);
CREATE UNIQUE INDEX "UserExample_email_key" ON "UserExample"("email");
CREATE UNIQUE INDEX "Member_email_key" ON "Member"("email");
CREATE INDEX "PaymentMethod_memberId_id_idx" ON "PaymentMethod"("memberId", "id");
CREATE INDEX "Order_memberId_id_idx" ON "Order"("memberId", "id");
CREATE UNIQUE INDEX "OrderItem_orderId_productId_key" ON "OrderItem"("orderId", "productId");
CREATE INDEX "Activity_memberId_id_idx" ON "Activity"("memberId", "id");
CREATE INDEX "MemberSession_memberId_idx" ON "MemberSession"("memberId");
CREATE INDEX "SaveReceipt_createdAt_idx" ON "SaveReceipt"("createdAt");
CREATE UNIQUE INDEX "OutboxMessage_eventId_key" ON "OutboxMessage"("eventId");
CREATE INDEX "OutboxMessage_sentAt_id_idx" ON "OutboxMessage"("sentAt", "id");
CREATE INDEX "OutboxMessage_dueAt_idx" ON "OutboxMessage"("dueAt");
CREATE INDEX "OutboxMessage_expiresAt_idx" ON "OutboxMessage"("expiresAt");
CREATE UNIQUE INDEX "Member_resetToken_key" ON "Member"("resetToken");
CREATE INDEX "InvitationLink_model_teamKey_idx" ON "InvitationLink"("model", "teamKey");
CREATE INDEX "InvitationLink_inviterKey_createdAt_idx" ON "InvitationLink"("inviterKey", "createdAt");
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('UserExample',4);
INSERT INTO "sqlite_sequence" VALUES('PaymentMethod',5);
INSERT INTO "sqlite_sequence" VALUES('Order',2);
INSERT INTO "sqlite_sequence" VALUES('OrderItem',4);
INSERT INTO "sqlite_sequence" VALUES('Activity',2);
INSERT INTO "sqlite_sequence" VALUES('Project',4);
INSERT INTO "sqlite_sequence" VALUES('OutboxMessage',1);
COMMIT;
