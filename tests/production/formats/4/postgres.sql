
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

CREATE TYPE public."AccountType" AS ENUM (
    'individual',
    'business'
);

CREATE TYPE public."ActivityType" AS ENUM (
    'run',
    'bike',
    'swim',
    'other'
);

CREATE TYPE public."Channel" AS ENUM (
    'email',
    'sms',
    'push'
);

CREATE TYPE public."OrderStatus" AS ENUM (
    'pending',
    'shipped'
);

CREATE TYPE public."PaymentMethodType" AS ENUM (
    'creditCard',
    'paypal',
    'bankTransfer'
);

CREATE TYPE public."Priority" AS ENUM (
    'LOW',
    'MEDIUM',
    'HIGH'
);

SET default_tablespace = '';

SET default_table_access_method = heap;

CREATE TABLE public."Activity" (
    id integer NOT NULL,
    name text NOT NULL,
    type public."ActivityType" NOT NULL,
    distance double precision,
    duration integer NOT NULL,
    notes text,
    "startTime" timestamp(3) without time zone NOT NULL,
    "endTime" timestamp(3) without time zone NOT NULL,
    "isPrivate" boolean DEFAULT false NOT NULL,
    target jsonb,
    "normalizedPower" double precision,
    "createdAt" timestamp(3) without time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "memberId" text NOT NULL
);

CREATE SEQUENCE public."Activity_id_seq"
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public."Activity_id_seq" OWNED BY public."Activity".id;

CREATE TABLE public."Coupon" (
    code text NOT NULL,
    "percentOff" integer NOT NULL
);

CREATE TABLE public."ImportReceipt" (
    id text NOT NULL,
    "createdAt" timestamp(3) without time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);

CREATE TABLE public."InvitationLink" (
    id text NOT NULL,
    model text NOT NULL,
    "teamKey" text NOT NULL,
    "teamName" text NOT NULL,
    email text NOT NULL,
    "emailColumn" text NOT NULL,
    "values" text NOT NULL,
    "inviterKey" text NOT NULL,
    "createdAt" timestamp(3) without time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "expiresAt" timestamp(3) without time zone NOT NULL,
    "endedAt" timestamp(3) without time zone
);

CREATE TABLE public."Member" (
    id text NOT NULL,
    email text NOT NULL,
    "hashedPassword" text NOT NULL,
    salt text NOT NULL,
    name text NOT NULL,
    age integer,
    "accountType" public."AccountType" DEFAULT 'individual'::public."AccountType" NOT NULL,
    "companyName" text,
    "taxId" text,
    phone text,
    website text,
    ftp integer,
    "createdAt" timestamp(3) without time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "resetToken" text,
    "resetTokenExpiresAt" timestamp(3) without time zone
);

CREATE TABLE public."MemberRole" (
    name text NOT NULL,
    "memberId" text NOT NULL
);

CREATE TABLE public."MemberSession" (
    id text NOT NULL,
    "expiresAt" timestamp(3) without time zone NOT NULL,
    "memberId" text NOT NULL
);

CREATE TABLE public."Order" (
    id integer NOT NULL,
    status public."OrderStatus" DEFAULT 'pending'::public."OrderStatus" NOT NULL,
    street text NOT NULL,
    city text NOT NULL,
    "postalCode" text NOT NULL,
    country text NOT NULL,
    "totalCents" integer NOT NULL,
    "createdAt" timestamp(3) without time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "couponCode" text,
    "memberId" text NOT NULL
);

CREATE TABLE public."OrderItem" (
    id integer NOT NULL,
    quantity integer NOT NULL,
    "priceCents" integer NOT NULL,
    "productId" text NOT NULL,
    "orderId" integer NOT NULL
);

CREATE SEQUENCE public."OrderItem_id_seq"
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public."OrderItem_id_seq" OWNED BY public."OrderItem".id;

CREATE SEQUENCE public."Order_id_seq"
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public."Order_id_seq" OWNED BY public."Order".id;

CREATE TABLE public."OutboxMessage" (
    id integer NOT NULL,
    "eventId" text NOT NULL,
    channel public."Channel" NOT NULL,
    recipient text NOT NULL,
    subject text,
    body text NOT NULL,
    "createdAt" timestamp(3) without time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "sentAt" timestamp(3) without time zone,
    attempts integer DEFAULT 0 NOT NULL,
    "dueAt" timestamp(3) without time zone,
    "expiresAt" timestamp(3) without time zone,
    failure text
);

CREATE SEQUENCE public."OutboxMessage_id_seq"
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public."OutboxMessage_id_seq" OWNED BY public."OutboxMessage".id;

CREATE TABLE public."PaymentMethod" (
    id integer NOT NULL,
    type public."PaymentMethodType" NOT NULL,
    last4 text,
    email text,
    "bankCode" text,
    "createdAt" timestamp(3) without time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "memberId" text NOT NULL
);

CREATE SEQUENCE public."PaymentMethod_id_seq"
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public."PaymentMethod_id_seq" OWNED BY public."PaymentMethod".id;

CREATE TABLE public."ProcessedEvent" (
    id text NOT NULL,
    type text NOT NULL,
    "createdAt" timestamp(3) without time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);

CREATE TABLE public."Product" (
    id text NOT NULL,
    name text NOT NULL,
    "priceCents" integer NOT NULL,
    "createdAt" timestamp(3) without time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);

CREATE TABLE public."Project" (
    id integer NOT NULL,
    name text NOT NULL,
    description text,
    priority public."Priority" NOT NULL,
    tags jsonb NOT NULL,
    metadata jsonb,
    "dueDate" timestamp(3) without time zone,
    "createdAt" timestamp(3) without time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "updatedAt" timestamp(3) without time zone NOT NULL,
    attachment bytea,
    "attachmentName" text,
    "attachmentSize" integer,
    "attachmentType" text
);

CREATE SEQUENCE public."Project_id_seq"
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public."Project_id_seq" OWNED BY public."Project".id;

CREATE TABLE public."SaveReceipt" (
    id text NOT NULL,
    request text NOT NULL,
    reply text,
    "createdAt" timestamp(3) without time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);

CREATE TABLE public."UserExample" (
    id integer NOT NULL,
    email text NOT NULL,
    name text NOT NULL,
    "createdAt" timestamp(3) without time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    "updatedAt" timestamp(3) without time zone NOT NULL
);

CREATE SEQUENCE public."UserExample_id_seq"
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;

ALTER SEQUENCE public."UserExample_id_seq" OWNED BY public."UserExample".id;

CREATE TABLE public._prisma_migrations (
    id character varying(36) NOT NULL,
    checksum character varying(64) NOT NULL,
    finished_at timestamp with time zone,
    migration_name character varying(255) NOT NULL,
    logs text,
    rolled_back_at timestamp with time zone,
    started_at timestamp with time zone DEFAULT now() NOT NULL,
    applied_steps_count integer DEFAULT 0 NOT NULL
);

ALTER TABLE ONLY public."Activity" ALTER COLUMN id SET DEFAULT nextval('public."Activity_id_seq"'::regclass);

ALTER TABLE ONLY public."Order" ALTER COLUMN id SET DEFAULT nextval('public."Order_id_seq"'::regclass);

ALTER TABLE ONLY public."OrderItem" ALTER COLUMN id SET DEFAULT nextval('public."OrderItem_id_seq"'::regclass);

ALTER TABLE ONLY public."OutboxMessage" ALTER COLUMN id SET DEFAULT nextval('public."OutboxMessage_id_seq"'::regclass);

ALTER TABLE ONLY public."PaymentMethod" ALTER COLUMN id SET DEFAULT nextval('public."PaymentMethod_id_seq"'::regclass);

ALTER TABLE ONLY public."Project" ALTER COLUMN id SET DEFAULT nextval('public."Project_id_seq"'::regclass);

ALTER TABLE ONLY public."UserExample" ALTER COLUMN id SET DEFAULT nextval('public."UserExample_id_seq"'::regclass);

INSERT INTO public."Activity" VALUES (1, 'Ride', 'bike', 30000.5, 3600, 'One
Two', '2031-03-09 10:00:10.25', '2031-03-09 11:00:00', true, '{"type": "time", "seconds": 60}', 200.25, '2026-12-20 07:18:07.173', '533c8c0d-70c0-4b5f-94a9-cee7ab6758b3');
INSERT INTO public."Activity" VALUES (2, 'Run', 'run', NULL, 3600, NULL, '2031-03-09 10:00:10.25', '2031-03-09 11:00:00', false, NULL, NULL, '2026-12-20 07:18:07.2', '533c8c0d-70c0-4b5f-94a9-cee7ab6758b3');

INSERT INTO public."Coupon" VALUES ('WELCOME10', 10);
INSERT INTO public."Coupon" VALUES ('CLUB25', 25);

INSERT INTO public."ImportReceipt" VALUES ('a7cd6fb5891e3fd7371d8bd57bdd7e03d3a93df2e3d0a918c40c4aba9aeb1cad', '2026-12-21 06:08:57.544');

INSERT INTO public."InvitationLink" VALUES ('5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a5a', 'Membership', '1', 'Café', 'ada@example.com', 'email', '{"role":"AGENT"}', '533c8c0d-70c0-4b5f-94a9-cee7ab6758b3', '2026-12-29 10:00:00', '2027-01-05 10:00:00', NULL);

INSERT INTO public."Member" VALUES ('533c8c0d-70c0-4b5f-94a9-cee7ab6758b3', 'kim@xn--bcher-kva.example', '7345104fe7160d27ace7934371b4b8b79fcbf3a2bc02138f1aca70b0fd74fabd|16384|8|1', 'f0735d3641ab585a66a2f11a0cf5bb9dca6c1ad67ecf6a9ff4eb05e7cec9dcd9', 'Café owner', 40, 'business', 'Co', '1‬', '+1 555 0100', 'HTTP://Example.com/A', 250, '2026-12-20 07:18:06.776', NULL, NULL);

INSERT INTO public."MemberRole" VALUES ('admin', '533c8c0d-70c0-4b5f-94a9-cee7ab6758b3');

INSERT INTO public."MemberSession" VALUES ('e1fd98d80d4d7990367caf6eb2d5087a737f6a93150fab061e8916a78e3a1989', '2027-01-20 00:00:00', '533c8c0d-70c0-4b5f-94a9-cee7ab6758b3');

INSERT INTO public."Order" VALUES (2, 'pending', '1 Elm St', 'Salem', '97301', 'US', 7600, '2026-12-20 07:18:07.135', NULL, '533c8c0d-70c0-4b5f-94a9-cee7ab6758b3');
INSERT INTO public."Order" VALUES (1, 'shipped', '1 Elm St', 'Salem', '97301', 'US', 6840, '2026-12-20 07:18:07.087', 'WELCOME10', '533c8c0d-70c0-4b5f-94a9-cee7ab6758b3');

INSERT INTO public."OrderItem" VALUES (1, 1, 5900, '0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1001', 1);
INSERT INTO public."OrderItem" VALUES (2, 2, 850, '0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1002', 1);
INSERT INTO public."OrderItem" VALUES (3, 1, 5900, '0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1001', 2);
INSERT INTO public."OrderItem" VALUES (4, 2, 850, '0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1002', 2);

INSERT INTO public."OutboxMessage" VALUES (1, 'n1', 'email', 'kim@example.com', 'Ride', 'Sunday', '2026-12-21 06:08:57.583', NULL, 0, NULL, NULL, NULL);

INSERT INTO public."PaymentMethod" VALUES (1, 'creditCard', '4242', NULL, NULL, '2026-12-20 07:18:06.995', '533c8c0d-70c0-4b5f-94a9-cee7ab6758b3');
INSERT INTO public."PaymentMethod" VALUES (2, 'paypal', NULL, 'a@example.com', NULL, '2026-12-20 07:18:07.011', '533c8c0d-70c0-4b5f-94a9-cee7ab6758b3');
INSERT INTO public."PaymentMethod" VALUES (3, 'bankTransfer', '890‬', NULL, 'ABCD', '2026-12-20 07:18:07.024', '533c8c0d-70c0-4b5f-94a9-cee7ab6758b3');
INSERT INTO public."PaymentMethod" VALUES (4, 'creditCard', '4242', NULL, NULL, '2026-12-24 15:51:29.148', '533c8c0d-70c0-4b5f-94a9-cee7ab6758b3');
INSERT INTO public."PaymentMethod" VALUES (5, 'creditCard', '4242', NULL, NULL, '2026-12-30 00:20:39.078', '533c8c0d-70c0-4b5f-94a9-cee7ab6758b3');

INSERT INTO public."ProcessedEvent" VALUES ('e1', 'order.shipped', '2026-12-20 07:18:07.273');
INSERT INTO public."ProcessedEvent" VALUES ('n1', 'notification.requested', '2026-12-21 06:08:57.581');

INSERT INTO public."Product" VALUES ('0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1001', 'Club jersey', 5900, '2026-12-20 07:18:05.059');
INSERT INTO public."Product" VALUES ('0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1002', 'Water bottle', 850, '2026-12-20 07:18:05.099');
INSERT INTO public."Product" VALUES ('0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1003', 'Swim cap', 1199, '2026-12-20 07:18:05.104');
INSERT INTO public."Product" VALUES ('0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1004', 'Running socks', 1450, '2026-12-20 07:18:05.107');
INSERT INTO public."Product" VALUES ('0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1005', 'Energy bars, box of 12', 1999, '2026-12-20 07:18:05.131');
INSERT INTO public."Product" VALUES ('0b6f1c1e-5d53-4c58-9f0a-0f6d1b7a1006', 'Training diary', 1275, '2026-12-20 07:18:05.146');

INSERT INTO public."Project" VALUES (1, 'Full', 'Text', 'HIGH', '["a", "b"]', '{"n": 1, "s": "x"}', '2031-03-09 00:00:00', '2026-12-20 07:18:07.231', '2026-12-20 07:18:07.231', NULL, NULL, NULL, NULL);
INSERT INTO public."Project" VALUES (2, 'Bare', NULL, 'LOW', '[]', NULL, NULL, '2026-12-20 07:18:07.249', '2026-12-20 07:18:07.249', NULL, NULL, NULL, NULL);
INSERT INTO public."Project" VALUES (3, 'Imported', NULL, 'MEDIUM', '["ü"]', NULL, NULL, '2026-12-21 06:08:57.549', '2026-12-21 06:08:57.549', NULL, NULL, NULL, NULL);
INSERT INTO public."Project" VALUES (4, 'With a file', NULL, 'LOW', '[]', NULL, NULL, '2026-12-24 15:51:29.036', '2026-12-24 15:51:29.036', '\x255044462d312e340a00ff275c0d0a80', 'Plän 1.pdf', 16, 'application/pdf');

INSERT INTO public."SaveReceipt" VALUES ('8ff7af66cf5e18eba9c0179e50d7ded566e4a45f9bbb7e741444be87b716a33b', 'sealed:4140cf7d2159d2aaada7b3ee8d57b2d010ed74af75a3e24346ed6f96aa3e8eb0', 'oPhbEMmF/ySDNQNlS633dAfHuDgCSjHoBbwoD42EfagmJCsckj8aQF4DHsJxg3koj0LjbBxeCO+207U3', '2026-12-30 00:20:39.04');

INSERT INTO public."UserExample" VALUES (1, 'a@example.com', 'Café', '2026-12-20 07:18:06.899', '2026-12-20 07:18:06.899');
INSERT INTO public."UserExample" VALUES (2, 'b@example.com', '​', '2026-12-20 07:18:06.927', '2026-12-20 07:18:06.927');
INSERT INTO public."UserExample" VALUES (3, 'c@example.com', 'O''Brien 100% \ 🌳', '2026-12-20 07:18:06.954', '2026-12-20 07:18:06.954');

INSERT INTO public._prisma_migrations VALUES ('7811b1ed-c8b2-4ee5-ac5b-d6f12619bcaf', '4deb4f379a08d39747ee85714dd518075ca66014bbcbe82396ae83fc1f25aaa7', '2026-12-20 07:18:04.118+00', '20261220021118_user_examples', NULL, NULL, '2026-12-20 07:18:04.056+00', 1);
INSERT INTO public._prisma_migrations VALUES ('a8b1d8f9-a046-4638-b012-0199ab17b0ba', 'b0075693086754a05f5ec80f69788a11917ef3ab7bd0eee5f96b861f9f14b883', '2026-12-20 07:18:04.235+00', '20261220023211_club', NULL, NULL, '2026-12-20 07:18:04.133+00', 1);
INSERT INTO public._prisma_migrations VALUES ('4b9d2177-a9e5-45bc-b4d5-f430d8a57797', 'a78e63933c3425a1b29fe419c7ee0595e04f00bc46140ef7ceca909285c3517a', '2026-12-20 07:18:04.242+00', '20261220025739_projects', NULL, NULL, '2026-12-20 07:18:04.237+00', 1);
INSERT INTO public._prisma_migrations VALUES ('c2202083-b5bd-4e9f-bb4b-5f71e8eab0e5', '7d593fa1b2d816105175185b48b60b602e1f01cf942f5af865c857f6c4af5341', '2026-12-21 06:08:54.108+00', '20261220072117_sessions', NULL, NULL, '2026-12-21 06:08:54.108+00', 1);
INSERT INTO public._prisma_migrations VALUES ('be5301f5-9ec3-42c8-8e3c-d8bb1b1938c2', '54468691e2adacde7e2d22e27f2dfb4b18c82b5280c72414aa4239c97d4ca147', '2026-12-21 06:08:54.124+00', '20261220182621_imports_and_outbox', NULL, NULL, '2026-12-21 06:08:54.124+00', 1);
INSERT INTO public._prisma_migrations VALUES ('140bf1ef-cb4e-4cb1-b8ad-1a18268e8be1', 'a51f357f6038605a7d14c9d2b53f216a298883528d76b9f132e8cd399483e95b', '2026-12-24 15:51:25.858+00', '20261221052356_member_roles', NULL, NULL, '2026-12-24 15:51:25.858+00', 1);
INSERT INTO public._prisma_migrations VALUES ('db32795e-7e3a-4bca-b074-6156608a46ba', '5456afcce0e45eac3dad00e05691ea9e80a193b300a66f4c5ed1e2808335921e', '2026-12-24 15:51:25.883+00', '20261221060335_save_receipts', NULL, NULL, '2026-12-24 15:51:25.883+00', 1);
INSERT INTO public._prisma_migrations VALUES ('3d1deaf7-4c34-4d6a-bf69-29e0f3bd0fc0', '578fd83845540521c295820a2ddcd4e717deb035ca864d8b88f46081ddf795db', '2026-12-24 15:51:25.902+00', '20261221093014_project_attachment', NULL, NULL, '2026-12-24 15:51:25.902+00', 1);
INSERT INTO public._prisma_migrations VALUES ('73a967a7-baf1-4b25-be7e-d30fe5c7e7a2', '68b39f683f11dec16867ed6141683d64535424203c0afd36a4147c688b08e3e9', '2026-12-24 15:51:25.929+00', '20261221093038_mail_and_resets', NULL, NULL, '2026-12-24 15:51:25.929+00', 1);
INSERT INTO public._prisma_migrations VALUES ('3fa91a16-7dc0-4dd2-9244-be5afaf9070e', '8b89be9fdd06a0df0df34e6e3a4459124cc785682de3a2d6b7c0d338269dee97', '2026-12-30 00:20:36.163+00', '20261224205217_invitation_links', NULL, NULL, '2026-12-30 00:20:36.163+00', 1);

SELECT pg_catalog.setval('public."Activity_id_seq"', 2, true);

SELECT pg_catalog.setval('public."OrderItem_id_seq"', 4, true);

SELECT pg_catalog.setval('public."Order_id_seq"', 2, true);

SELECT pg_catalog.setval('public."OutboxMessage_id_seq"', 1, true);

SELECT pg_catalog.setval('public."PaymentMethod_id_seq"', 5, true);

SELECT pg_catalog.setval('public."Project_id_seq"', 4, true);

SELECT pg_catalog.setval('public."UserExample_id_seq"', 4, true);

ALTER TABLE ONLY public."Activity"
    ADD CONSTRAINT "Activity_pkey" PRIMARY KEY (id);

ALTER TABLE ONLY public."Coupon"
    ADD CONSTRAINT "Coupon_pkey" PRIMARY KEY (code);

ALTER TABLE ONLY public."ImportReceipt"
    ADD CONSTRAINT "ImportReceipt_pkey" PRIMARY KEY (id);

ALTER TABLE ONLY public."InvitationLink"
    ADD CONSTRAINT "InvitationLink_pkey" PRIMARY KEY (id);

ALTER TABLE ONLY public."MemberRole"
    ADD CONSTRAINT "MemberRole_pkey" PRIMARY KEY ("memberId", name);

ALTER TABLE ONLY public."MemberSession"
    ADD CONSTRAINT "MemberSession_pkey" PRIMARY KEY (id);

ALTER TABLE ONLY public."Member"
    ADD CONSTRAINT "Member_pkey" PRIMARY KEY (id);

ALTER TABLE ONLY public."OrderItem"
    ADD CONSTRAINT "OrderItem_pkey" PRIMARY KEY (id);

ALTER TABLE ONLY public."Order"
    ADD CONSTRAINT "Order_pkey" PRIMARY KEY (id);

ALTER TABLE ONLY public."OutboxMessage"
    ADD CONSTRAINT "OutboxMessage_pkey" PRIMARY KEY (id);

ALTER TABLE ONLY public."PaymentMethod"
    ADD CONSTRAINT "PaymentMethod_pkey" PRIMARY KEY (id);

ALTER TABLE ONLY public."ProcessedEvent"
    ADD CONSTRAINT "ProcessedEvent_pkey" PRIMARY KEY (id);

ALTER TABLE ONLY public."Product"
    ADD CONSTRAINT "Product_pkey" PRIMARY KEY (id);

ALTER TABLE ONLY public."Project"
    ADD CONSTRAINT "Project_pkey" PRIMARY KEY (id);

ALTER TABLE ONLY public."SaveReceipt"
    ADD CONSTRAINT "SaveReceipt_pkey" PRIMARY KEY (id);

ALTER TABLE ONLY public."UserExample"
    ADD CONSTRAINT "UserExample_pkey" PRIMARY KEY (id);

ALTER TABLE ONLY public._prisma_migrations
    ADD CONSTRAINT _prisma_migrations_pkey PRIMARY KEY (id);

CREATE INDEX "Activity_memberId_id_idx" ON public."Activity" USING btree ("memberId", id);

CREATE INDEX "InvitationLink_inviterKey_createdAt_idx" ON public."InvitationLink" USING btree ("inviterKey", "createdAt");

CREATE INDEX "InvitationLink_model_teamKey_idx" ON public."InvitationLink" USING btree (model, "teamKey");

CREATE INDEX "MemberSession_memberId_idx" ON public."MemberSession" USING btree ("memberId");

CREATE UNIQUE INDEX "Member_email_key" ON public."Member" USING btree (email);

CREATE UNIQUE INDEX "Member_resetToken_key" ON public."Member" USING btree ("resetToken");

CREATE UNIQUE INDEX "OrderItem_orderId_productId_key" ON public."OrderItem" USING btree ("orderId", "productId");

CREATE INDEX "Order_memberId_id_idx" ON public."Order" USING btree ("memberId", id);

CREATE INDEX "OutboxMessage_dueAt_idx" ON public."OutboxMessage" USING btree ("dueAt");

CREATE UNIQUE INDEX "OutboxMessage_eventId_key" ON public."OutboxMessage" USING btree ("eventId");

CREATE INDEX "OutboxMessage_expiresAt_idx" ON public."OutboxMessage" USING btree ("expiresAt");

CREATE INDEX "OutboxMessage_sentAt_id_idx" ON public."OutboxMessage" USING btree ("sentAt", id);

CREATE INDEX "PaymentMethod_memberId_id_idx" ON public."PaymentMethod" USING btree ("memberId", id);

CREATE INDEX "SaveReceipt_createdAt_idx" ON public."SaveReceipt" USING btree ("createdAt");

CREATE UNIQUE INDEX "UserExample_email_key" ON public."UserExample" USING btree (email);

ALTER TABLE ONLY public."Activity"
    ADD CONSTRAINT "Activity_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES public."Member"(id) ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."MemberRole"
    ADD CONSTRAINT "MemberRole_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES public."Member"(id) ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."MemberSession"
    ADD CONSTRAINT "MemberSession_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES public."Member"(id) ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."OrderItem"
    ADD CONSTRAINT "OrderItem_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES public."Order"(id) ON UPDATE CASCADE ON DELETE CASCADE;

ALTER TABLE ONLY public."OrderItem"
    ADD CONSTRAINT "OrderItem_productId_fkey" FOREIGN KEY ("productId") REFERENCES public."Product"(id) ON UPDATE CASCADE ON DELETE RESTRICT;

ALTER TABLE ONLY public."Order"
    ADD CONSTRAINT "Order_couponCode_fkey" FOREIGN KEY ("couponCode") REFERENCES public."Coupon"(code) ON UPDATE CASCADE ON DELETE RESTRICT;

ALTER TABLE ONLY public."Order"
    ADD CONSTRAINT "Order_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES public."Member"(id) ON UPDATE CASCADE ON DELETE RESTRICT;

ALTER TABLE ONLY public."PaymentMethod"
    ADD CONSTRAINT "PaymentMethod_memberId_fkey" FOREIGN KEY ("memberId") REFERENCES public."Member"(id) ON UPDATE CASCADE ON DELETE CASCADE;

