-- CreateTable
CREATE TABLE "Setting" (
    "name" TEXT COLLATE "C" NOT NULL,
    "value" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Setting_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Site" (
    "id" BIGSERIAL NOT NULL,
    "domain" TEXT COLLATE "C" NOT NULL,
    "timezone" TEXT COLLATE "C" NOT NULL,
    "currency" TEXT COLLATE "C" NOT NULL,
    "isDemo" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" BIGINT NOT NULL,
    "hosts" TEXT COLLATE "C" NOT NULL,
    "blockedIpRanges" TEXT COLLATE "C" NOT NULL,
    "excludedPaths" TEXT COLLATE "C" NOT NULL,
    "checkoutPages" TEXT COLLATE "C",
    "shopPages" TEXT COLLATE "C",
    "cookieless" BOOLEAN NOT NULL DEFAULT false,
    "waitForConsent" BOOLEAN NOT NULL DEFAULT false,
    "respectDoNotTrack" BOOLEAN NOT NULL DEFAULT false,
    "respectGlobalPrivacyControl" BOOLEAN NOT NULL DEFAULT false,
    "hashRouting" BOOLEAN NOT NULL DEFAULT false,
    "bounceThreshold" BIGINT NOT NULL DEFAULT 5000,
    "trackTaggedElements" BOOLEAN NOT NULL DEFAULT false,
    "trackOutboundLinks" BOOLEAN NOT NULL DEFAULT false,
    "trackDownloads" BOOLEAN NOT NULL DEFAULT false,
    "trackForms" BOOLEAN NOT NULL DEFAULT false,
    "trackNotFound" BOOLEAN NOT NULL DEFAULT false,
    "trackWebVitals" BOOLEAN NOT NULL DEFAULT false,
    "searchParameters" TEXT COLLATE "C",
    "projectedRevision" BIGINT NOT NULL DEFAULT 0,

    CONSTRAINT "Site_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DeletedSite" (
    "id" BIGINT NOT NULL,
    "isSwept" BOOLEAN NOT NULL DEFAULT false,
    "dueAt" BIGINT NOT NULL,

    CONSTRAINT "DeletedSite_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "User" (
    "id" BIGSERIAL NOT NULL,
    "email" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C",
    "passwordHash" TEXT COLLATE "C" NOT NULL,
    "isOwner" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" BIGINT NOT NULL,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Member" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "userId" BIGINT NOT NULL,
    "role" TEXT COLLATE "C" NOT NULL,
    "salesGrant" BOOLEAN NOT NULL DEFAULT false,
    "marketplaceGrant" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Member_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Invitation" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "email" TEXT COLLATE "C" NOT NULL,
    "role" TEXT COLLATE "C" NOT NULL,
    "salesGrant" BOOLEAN NOT NULL DEFAULT false,
    "marketplaceGrant" BOOLEAN NOT NULL DEFAULT false,
    "tokenHash" TEXT COLLATE "C" NOT NULL,
    "expiresAt" BIGINT NOT NULL,

    CONSTRAINT "Invitation_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "PasswordReset" (
    "userId" BIGINT NOT NULL,
    "tokenHash" TEXT COLLATE "C" NOT NULL,
    "expiresAt" BIGINT NOT NULL,

    CONSTRAINT "PasswordReset_pkey" PRIMARY KEY ("userId")
);

-- CreateTable
CREATE TABLE "SignIn" (
    "id" BIGSERIAL NOT NULL,
    "userId" BIGINT NOT NULL,
    "tokenHash" TEXT COLLATE "C" NOT NULL,
    "expiresAt" BIGINT NOT NULL,

    CONSTRAINT "SignIn_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Key" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "role" TEXT COLLATE "C" NOT NULL,
    "salesGrant" BOOLEAN NOT NULL DEFAULT false,
    "marketplaceGrant" BOOLEAN NOT NULL DEFAULT false,
    "tokenHash" TEXT COLLATE "C" NOT NULL,
    "prefix" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "revokedAt" BIGINT,

    CONSTRAINT "Key_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ShareLink" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "name" TEXT COLLATE "C",
    "tokenHash" TEXT COLLATE "C" NOT NULL,
    "passwordHash" TEXT COLLATE "C",
    "tabs" TEXT COLLATE "C" NOT NULL,
    "range" TEXT COLLATE "C",
    "canChangeDate" BOOLEAN NOT NULL,
    "filter" TEXT COLLATE "C" NOT NULL,
    "canFilter" BOOLEAN NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "expiresAt" BIGINT,
    "revokedAt" BIGINT,

    CONSTRAINT "ShareLink_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Segment" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "userId" BIGINT,
    "name" TEXT COLLATE "C" NOT NULL,
    "filter" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Segment_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Funnel" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "steps" TEXT COLLATE "C" NOT NULL,
    "windowSeconds" BIGINT NOT NULL,

    CONSTRAINT "Funnel_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "QueryShape" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "shape" TEXT COLLATE "C" NOT NULL,
    "count" BIGINT NOT NULL,
    "totalTime" DOUBLE PRECISION NOT NULL,
    "minTime" DOUBLE PRECISION NOT NULL,
    "maxTime" DOUBLE PRECISION NOT NULL,
    "slowestSql" TEXT COLLATE "C" NOT NULL,
    "lastRunAt" BIGINT NOT NULL,

    CONSTRAINT "QueryShape_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Salt" (
    "day" BIGINT NOT NULL,
    "value" TEXT COLLATE "C" NOT NULL,
    "expiresAt" BIGINT NOT NULL,

    CONSTRAINT "Salt_pkey" PRIMARY KEY ("day")
);

-- CreateTable
CREATE TABLE "DroppedHits" (
    "siteId" BIGINT NOT NULL,
    "reason" TEXT COLLATE "C" NOT NULL,
    "count" BIGINT NOT NULL,

    CONSTRAINT "DroppedHits_pkey" PRIMARY KEY ("siteId","reason")
);

-- CreateTable
CREATE TABLE "DroppedLine" (
    "siteId" BIGINT NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "DroppedLine_pkey" PRIMARY KEY ("siteId","key")
);

-- CreateTable
CREATE TABLE "InboxBatch" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "size" BIGINT NOT NULL,
    "receivedAt" BIGINT NOT NULL,
    "arrivals" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "InboxBatch_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Change" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "size" BIGINT NOT NULL,
    "position" BIGINT NOT NULL,
    "sessionIds" TEXT COLLATE "C",
    "rowIds" TEXT COLLATE "C",
    "month" BIGINT,

    CONSTRAINT "Change_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Visitor" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "sameAsId" BIGINT,
    "isFrequent" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "Visitor_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Session" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "visitorId" BIGINT NOT NULL,
    "startedAt" BIGINT NOT NULL,
    "endedAt" BIGINT NOT NULL,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Hit" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "sessionId" BIGINT NOT NULL,
    "at" BIGINT NOT NULL,
    "timeOnPage" BIGINT,
    "pageId" BIGINT NOT NULL,
    "originId" BIGINT NOT NULL,
    "agentId" BIGINT NOT NULL,
    "placeId" BIGINT NOT NULL,
    "query" TEXT COLLATE "C",
    "fragment" TEXT COLLATE "C",
    "lcp" BIGINT,
    "inp" BIGINT,
    "cls" BIGINT,

    CONSTRAINT "Hit_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Event" (
    "id" BIGSERIAL NOT NULL,
    "hitId" BIGINT NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "at" BIGINT NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "properties" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Event_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Page" (
    "id" BIGSERIAL NOT NULL,
    "host" TEXT COLLATE "C" NOT NULL,
    "path" TEXT COLLATE "C" NOT NULL,
    "outsideId" TEXT COLLATE "C" NOT NULL,
    "type" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Page_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Origin" (
    "id" BIGSERIAL NOT NULL,
    "referrer" TEXT COLLATE "C" NOT NULL,
    "source" TEXT COLLATE "C" NOT NULL,
    "medium" TEXT COLLATE "C" NOT NULL,
    "campaign" TEXT COLLATE "C" NOT NULL,
    "term" TEXT COLLATE "C" NOT NULL,
    "content" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Origin_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Agent" (
    "id" BIGSERIAL NOT NULL,
    "device" TEXT COLLATE "C" NOT NULL,
    "browser" TEXT COLLATE "C" NOT NULL,
    "browserVersion" TEXT COLLATE "C" NOT NULL,
    "platform" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Agent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Place" (
    "id" BIGSERIAL NOT NULL,
    "continentCode" TEXT COLLATE "C" NOT NULL,
    "countryCode" TEXT COLLATE "C" NOT NULL,
    "state" TEXT COLLATE "C" NOT NULL,
    "city" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Place_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Archive" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "month" TEXT COLLATE "C" NOT NULL,
    "state" TEXT COLLATE "C" NOT NULL,
    "progress" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "error" TEXT COLLATE "C",

    CONSTRAINT "Archive_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ArchiveFile" (
    "id" BIGSERIAL NOT NULL,
    "archiveId" BIGINT NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "state" TEXT COLLATE "C" NOT NULL,
    "hits" BIGINT NOT NULL,
    "bytes" BIGINT NOT NULL,
    "checksum" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "ArchiveFile_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ArchivedVisitor" (
    "visitorId" BIGINT NOT NULL,
    "fileId" BIGINT NOT NULL,
    "seenUntil" BIGINT NOT NULL,

    CONSTRAINT "ArchivedVisitor_pkey" PRIMARY KEY ("visitorId","fileId")
);

-- CreateTable
CREATE TABLE "Retention" (
    "siteId" BIGINT NOT NULL,
    "archiveAfterMonths" BIGINT,
    "deleteAfterMonths" BIGINT,

    CONSTRAINT "Retention_pkey" PRIMARY KEY ("siteId")
);

-- CreateTable
CREATE TABLE "TrafficImport" (
    "id" BIGSERIAL NOT NULL,
    "token" TEXT COLLATE "C" NOT NULL,
    "siteId" BIGINT NOT NULL,
    "source" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "state" TEXT COLLATE "C" NOT NULL,
    "progress" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "error" TEXT COLLATE "C",
    "summary" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "touchedAt" BIGINT NOT NULL,

    CONSTRAINT "TrafficImport_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ImportedHits" (
    "id" BIGSERIAL NOT NULL,
    "importId" BIGINT NOT NULL,
    "firstAt" BIGINT NOT NULL,
    "lastAt" BIGINT NOT NULL,
    "keys" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "ImportedHits_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ImportedGoal" (
    "importId" BIGINT NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "goalId" BIGINT NOT NULL,
    "isCreated" BOOLEAN NOT NULL,

    CONSTRAINT "ImportedGoal_pkey" PRIMARY KEY ("importId","key")
);

-- CreateTable
CREATE TABLE "ImportedDay" (
    "id" BIGSERIAL NOT NULL,
    "importId" BIGINT NOT NULL,
    "siteId" BIGINT NOT NULL,
    "split" TEXT COLLATE "C" NOT NULL,
    "day" TEXT COLLATE "C" NOT NULL,
    "weight" DOUBLE PRECISION NOT NULL,
    "size" BIGINT NOT NULL,
    "content" BYTEA NOT NULL,

    CONSTRAINT "ImportedDay_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Goal" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "title" TEXT COLLATE "C" NOT NULL,
    "type" TEXT COLLATE "C" NOT NULL,
    "status" TEXT COLLATE "C" NOT NULL,
    "page" TEXT COLLATE "C",
    "selector" TEXT COLLATE "C",
    "hook" TEXT COLLATE "C",
    "event" TEXT COLLATE "C",
    "conversionMetric" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "startedAt" BIGINT NOT NULL,
    "endedAt" BIGINT,

    CONSTRAINT "Goal_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "GoalCompletion" (
    "hitId" BIGINT NOT NULL,
    "goalId" BIGINT NOT NULL,
    "at" BIGINT NOT NULL,

    CONSTRAINT "GoalCompletion_pkey" PRIMARY KEY ("hitId","goalId")
);

-- CreateTable
CREATE TABLE "Order" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "platform" TEXT COLLATE "C" NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "visitorId" BIGINT,
    "at" BIGINT NOT NULL,
    "formerTimes" TEXT COLLATE "C" NOT NULL,
    "changedAt" BIGINT,
    "status" TEXT COLLATE "C" NOT NULL,
    "currency" TEXT COLLATE "C" NOT NULL,
    "conversionRate" TEXT COLLATE "C" NOT NULL,
    "total" TEXT COLLATE "C" NOT NULL,
    "tax" TEXT COLLATE "C" NOT NULL,
    "refunded" TEXT COLLATE "C" NOT NULL,
    "items" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Order_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "CartUpdate" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "visitorId" BIGINT NOT NULL,
    "at" BIGINT NOT NULL,
    "items" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "CartUpdate_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Cart" (
    "id" BIGINT NOT NULL,
    "siteId" BIGINT NOT NULL,
    "visitorId" BIGINT NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "updatedAt" BIGINT NOT NULL,
    "items" TEXT COLLATE "C" NOT NULL,
    "orderId" BIGINT,

    CONSTRAINT "Cart_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "EmailReport" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "frequency" TEXT COLLATE "C" NOT NULL,
    "hour" BIGINT NOT NULL,
    "blocks" TEXT COLLATE "C" NOT NULL,
    "isPaused" BOOLEAN NOT NULL,
    "settledAt" BIGINT NOT NULL,
    "userId" BIGINT,
    "keyId" BIGINT,

    CONSTRAINT "EmailReport_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "EmailRecipient" (
    "id" BIGSERIAL NOT NULL,
    "reportId" BIGINT NOT NULL,
    "email" TEXT COLLATE "C" NOT NULL,
    "token" TEXT COLLATE "C" NOT NULL,
    "unsubscribedAt" BIGINT,
    "isListed" BOOLEAN NOT NULL DEFAULT true,

    CONSTRAINT "EmailRecipient_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "EmailDelivery" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "reportId" BIGINT,
    "reportName" TEXT COLLATE "C" NOT NULL,
    "email" TEXT COLLATE "C" NOT NULL,
    "fromDay" TEXT COLLATE "C" NOT NULL,
    "toDay" TEXT COLLATE "C" NOT NULL,
    "isTest" BOOLEAN NOT NULL,
    "status" TEXT COLLATE "C" NOT NULL,
    "attempts" BIGINT NOT NULL DEFAULT 0,
    "dueAt" BIGINT NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "sentAt" BIGINT,
    "error" TEXT COLLATE "C",

    CONSTRAINT "EmailDelivery_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "SiteTelemetry" (
    "siteId" BIGINT NOT NULL,
    "offsetHours" BIGINT NOT NULL,
    "lastSendAt" BIGINT,
    "lastOutcome" TEXT COLLATE "C",
    "cache" TEXT COLLATE "C",
    "cachedAt" BIGINT,

    CONSTRAINT "SiteTelemetry_pkey" PRIMARY KEY ("siteId")
);

-- CreateTable
CREATE TABLE "Connector" (
    "siteId" BIGINT NOT NULL,
    "version" TEXT COLLATE "C" NOT NULL,
    "active" TEXT COLLATE "C" NOT NULL,
    "custom" TEXT COLLATE "C" NOT NULL,
    "loadsEcommerce" BOOLEAN NOT NULL,
    "checkoutPage" TEXT COLLATE "C",
    "shopPage" TEXT COLLATE "C",
    "addedCheckoutPage" BOOLEAN NOT NULL,
    "addedShopPage" BOOLEAN NOT NULL,
    "currency" TEXT COLLATE "C",
    "reportedAt" BIGINT NOT NULL,
    "lastError" TEXT COLLATE "C",
    "lastErrorAt" BIGINT,

    CONSTRAINT "Connector_pkey" PRIMARY KEY ("siteId")
);

-- CreateTable
CREATE TABLE "Webhook" (
    "siteId" BIGINT NOT NULL,
    "platform" TEXT COLLATE "C" NOT NULL,
    "secret" TEXT COLLATE "C" NOT NULL,
    "lastSentAt" BIGINT,
    "lastOutcome" TEXT COLLATE "C",
    "lastError" TEXT COLLATE "C",
    "lastErrorAt" BIGINT,

    CONSTRAINT "Webhook_pkey" PRIMARY KEY ("siteId","platform")
);

-- CreateTable
CREATE TABLE "WebhookOrder" (
    "siteId" BIGINT NOT NULL,
    "platform" TEXT COLLATE "C" NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "ledger" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "WebhookOrder_pkey" PRIMARY KEY ("siteId","platform","key")
);

-- CreateTable
CREATE TABLE "Lease" (
    "name" TEXT COLLATE "C" NOT NULL,
    "holder" TEXT COLLATE "C" NOT NULL,
    "token" BIGINT NOT NULL,
    "expiresAt" BIGINT NOT NULL,

    CONSTRAINT "Lease_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "FailureTally" (
    "key" TEXT COLLATE "C" NOT NULL,
    "failures" BIGINT NOT NULL,
    "endsAt" BIGINT NOT NULL,

    CONSTRAINT "FailureTally_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Job" (
    "name" TEXT COLLATE "C" NOT NULL,
    "siteId" BIGINT NOT NULL,
    "dueAt" BIGINT NOT NULL,
    "lastRunAt" BIGINT,
    "lastError" TEXT COLLATE "C",
    "failures" BIGINT NOT NULL DEFAULT 0,

    CONSTRAINT "Job_pkey" PRIMARY KEY ("name","siteId")
);

-- CreateTable
CREATE TABLE "BackgroundMigration" (
    "name" TEXT COLLATE "C" NOT NULL,
    "cursor" TEXT COLLATE "C",
    "batches" BIGINT NOT NULL DEFAULT 0,
    "percent" DOUBLE PRECISION NOT NULL DEFAULT 0,
    "lastError" TEXT COLLATE "C",
    "queuedAt" BIGINT NOT NULL,
    "finishedAt" BIGINT,

    CONSTRAINT "BackgroundMigration_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "QuickWin" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "rule" TEXT COLLATE "C" NOT NULL,
    "customThreshold" DOUBLE PRECISION,
    "dismissedAt" BIGINT,
    "snoozedUntil" BIGINT,
    "evaluatedAt" BIGINT,
    "fromDay" TEXT COLLATE "C",
    "toDay" TEXT COLLATE "C",
    "value" DOUBLE PRECISION,
    "sampleSize" BIGINT,
    "low" DOUBLE PRECISION,
    "high" DOUBLE PRECISION,

    CONSTRAINT "QuickWin_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MarketplaceImport" (
    "id" BIGSERIAL NOT NULL,
    "token" TEXT COLLATE "C" NOT NULL,
    "siteId" BIGINT NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "state" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "touchedAt" BIGINT NOT NULL,
    "files" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "MarketplaceImport_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MarketplaceBatch" (
    "id" BIGSERIAL NOT NULL,
    "importId" BIGINT NOT NULL,
    "file" BIGINT NOT NULL,
    "content" BYTEA NOT NULL,

    CONSTRAINT "MarketplaceBatch_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MarketplaceCost" (
    "id" BIGSERIAL NOT NULL,
    "siteId" BIGINT NOT NULL,
    "importId" BIGINT,
    "marketplace" TEXT COLLATE "C" NOT NULL,
    "sku" TEXT COLLATE "C" NOT NULL,
    "validFrom" TEXT COLLATE "C" NOT NULL,
    "unitCost" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "MarketplaceCost_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "MarketplaceLayout" (
    "siteId" BIGINT NOT NULL,
    "userId" BIGINT NOT NULL,
    "order" TEXT COLLATE "C" NOT NULL,
    "hidden" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "MarketplaceLayout_pkey" PRIMARY KEY ("siteId","userId")
);

-- CreateIndex
CREATE UNIQUE INDEX "Site_domain_key" ON "Site"("domain");

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- CreateIndex
CREATE UNIQUE INDEX "Member_userId_siteId_key" ON "Member"("userId", "siteId");

-- CreateIndex
CREATE UNIQUE INDEX "Invitation_tokenHash_key" ON "Invitation"("tokenHash");

-- CreateIndex
CREATE UNIQUE INDEX "Invitation_siteId_email_key" ON "Invitation"("siteId", "email");

-- CreateIndex
CREATE UNIQUE INDEX "PasswordReset_tokenHash_key" ON "PasswordReset"("tokenHash");

-- CreateIndex
CREATE UNIQUE INDEX "SignIn_tokenHash_key" ON "SignIn"("tokenHash");

-- CreateIndex
CREATE UNIQUE INDEX "Key_tokenHash_key" ON "Key"("tokenHash");

-- CreateIndex
CREATE UNIQUE INDEX "ShareLink_tokenHash_key" ON "ShareLink"("tokenHash");

-- CreateIndex
CREATE INDEX "ShareLink_siteId_idx" ON "ShareLink"("siteId");

-- CreateIndex
CREATE INDEX "Segment_siteId_idx" ON "Segment"("siteId");

-- CreateIndex
CREATE INDEX "Funnel_siteId_idx" ON "Funnel"("siteId");

-- CreateIndex
CREATE UNIQUE INDEX "QueryShape_siteId_shape_key" ON "QueryShape"("siteId", "shape");

-- CreateIndex
CREATE INDEX "InboxBatch_siteId_size_idx" ON "InboxBatch"("siteId", "size");

-- CreateIndex
CREATE INDEX "Change_siteId_size_position_idx" ON "Change"("siteId", "size", "position");

-- CreateIndex
CREATE INDEX "Visitor_sameAsId_idx" ON "Visitor"("sameAsId");

-- CreateIndex
CREATE UNIQUE INDEX "Visitor_siteId_key_key" ON "Visitor"("siteId", "key");

-- CreateIndex
CREATE INDEX "Session_visitorId_endedAt_idx" ON "Session"("visitorId", "endedAt");

-- CreateIndex
CREATE INDEX "Session_siteId_startedAt_idx" ON "Session"("siteId", "startedAt");

-- CreateIndex
CREATE INDEX "Hit_sessionId_idx" ON "Hit"("sessionId");

-- CreateIndex
CREATE INDEX "Hit_siteId_at_idx" ON "Hit"("siteId", "at");

-- CreateIndex
CREATE UNIQUE INDEX "Hit_siteId_key_key" ON "Hit"("siteId", "key");

-- CreateIndex
CREATE UNIQUE INDEX "Event_hitId_key_key" ON "Event"("hitId", "key");

-- CreateIndex
ALTER TABLE "Page" ADD CONSTRAINT "Page_host_path_outsideId_type_key" EXCLUDE USING hash ((ARRAY["host", "path", "outsideId", "type"]) WITH =);

-- CreateIndex
ALTER TABLE "Origin" ADD CONSTRAINT "Origin_referrer_source_medium_campaign_term_content_key" EXCLUDE USING hash ((ARRAY["referrer", "source", "medium", "campaign", "term", "content"]) WITH =);

-- CreateIndex
ALTER TABLE "Agent" ADD CONSTRAINT "Agent_device_browser_browserVersion_platform_key" EXCLUDE USING hash ((ARRAY["device", "browser", "browserVersion", "platform"]) WITH =);

-- CreateIndex
ALTER TABLE "Place" ADD CONSTRAINT "Place_continentCode_countryCode_state_city_key" EXCLUDE USING hash ((ARRAY["continentCode", "countryCode", "state", "city"]) WITH =);

-- CreateIndex
CREATE UNIQUE INDEX "Archive_siteId_month_key" ON "Archive"("siteId", "month");

-- CreateIndex
CREATE UNIQUE INDEX "ArchiveFile_name_key" ON "ArchiveFile"("name");

-- CreateIndex
CREATE INDEX "ArchivedVisitor_fileId_idx" ON "ArchivedVisitor"("fileId");

-- CreateIndex
CREATE UNIQUE INDEX "TrafficImport_token_key" ON "TrafficImport"("token");

-- CreateIndex
CREATE INDEX "TrafficImport_siteId_idx" ON "TrafficImport"("siteId");

-- CreateIndex
CREATE INDEX "ImportedHits_importId_lastAt_firstAt_idx" ON "ImportedHits"("importId", "lastAt", "firstAt");

-- CreateIndex
CREATE INDEX "ImportedGoal_goalId_idx" ON "ImportedGoal"("goalId");

-- CreateIndex
CREATE INDEX "ImportedDay_siteId_day_idx" ON "ImportedDay"("siteId", "day");

-- CreateIndex
CREATE INDEX "ImportedDay_importId_idx" ON "ImportedDay"("importId");

-- CreateIndex
CREATE INDEX "Goal_siteId_idx" ON "Goal"("siteId");

-- CreateIndex
CREATE INDEX "GoalCompletion_goalId_at_idx" ON "GoalCompletion"("goalId", "at");

-- CreateIndex
CREATE INDEX "Order_siteId_at_idx" ON "Order"("siteId", "at");

-- CreateIndex
CREATE INDEX "Order_visitorId_at_idx" ON "Order"("visitorId", "at");

-- CreateIndex
CREATE UNIQUE INDEX "Order_siteId_platform_key_key" ON "Order"("siteId", "platform", "key");

-- CreateIndex
CREATE INDEX "CartUpdate_siteId_at_idx" ON "CartUpdate"("siteId", "at");

-- CreateIndex
CREATE INDEX "CartUpdate_visitorId_at_idx" ON "CartUpdate"("visitorId", "at");

-- CreateIndex
CREATE UNIQUE INDEX "Cart_orderId_key" ON "Cart"("orderId");

-- CreateIndex
CREATE INDEX "Cart_siteId_updatedAt_idx" ON "Cart"("siteId", "updatedAt");

-- CreateIndex
CREATE INDEX "Cart_visitorId_idx" ON "Cart"("visitorId");

-- CreateIndex
CREATE INDEX "EmailReport_siteId_idx" ON "EmailReport"("siteId");

-- CreateIndex
CREATE UNIQUE INDEX "EmailRecipient_token_key" ON "EmailRecipient"("token");

-- CreateIndex
CREATE UNIQUE INDEX "EmailRecipient_reportId_email_key" ON "EmailRecipient"("reportId", "email");

-- CreateIndex
CREATE INDEX "EmailDelivery_status_dueAt_idx" ON "EmailDelivery"("status", "dueAt");

-- CreateIndex
CREATE INDEX "EmailDelivery_siteId_idx" ON "EmailDelivery"("siteId");

-- CreateIndex
CREATE INDEX "EmailDelivery_reportId_toDay_idx" ON "EmailDelivery"("reportId", "toDay");

-- CreateIndex
CREATE INDEX "EmailDelivery_createdAt_idx" ON "EmailDelivery"("createdAt");

-- CreateIndex
CREATE INDEX "Job_dueAt_idx" ON "Job"("dueAt");

-- CreateIndex
CREATE UNIQUE INDEX "QuickWin_siteId_rule_key" ON "QuickWin"("siteId", "rule");

-- CreateIndex
CREATE UNIQUE INDEX "MarketplaceImport_token_key" ON "MarketplaceImport"("token");

-- CreateIndex
CREATE INDEX "MarketplaceImport_siteId_state_idx" ON "MarketplaceImport"("siteId", "state");

-- CreateIndex
CREATE INDEX "MarketplaceBatch_importId_idx" ON "MarketplaceBatch"("importId");

-- CreateIndex
CREATE INDEX "MarketplaceCost_siteId_marketplace_sku_idx" ON "MarketplaceCost"("siteId", "marketplace", "sku");

-- CreateIndex
CREATE INDEX "MarketplaceCost_importId_idx" ON "MarketplaceCost"("importId");

-- AddForeignKey
ALTER TABLE "Member" ADD CONSTRAINT "Member_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Member" ADD CONSTRAINT "Member_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Invitation" ADD CONSTRAINT "Invitation_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PasswordReset" ADD CONSTRAINT "PasswordReset_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SignIn" ADD CONSTRAINT "SignIn_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Key" ADD CONSTRAINT "Key_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ShareLink" ADD CONSTRAINT "ShareLink_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Segment" ADD CONSTRAINT "Segment_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Segment" ADD CONSTRAINT "Segment_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Funnel" ADD CONSTRAINT "Funnel_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "QueryShape" ADD CONSTRAINT "QueryShape_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Session" ADD CONSTRAINT "Session_visitorId_fkey" FOREIGN KEY ("visitorId") REFERENCES "Visitor"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "Hit" ADD CONSTRAINT "Hit_sessionId_fkey" FOREIGN KEY ("sessionId") REFERENCES "Session"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "Hit" ADD CONSTRAINT "Hit_pageId_fkey" FOREIGN KEY ("pageId") REFERENCES "Page"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "Hit" ADD CONSTRAINT "Hit_originId_fkey" FOREIGN KEY ("originId") REFERENCES "Origin"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "Hit" ADD CONSTRAINT "Hit_agentId_fkey" FOREIGN KEY ("agentId") REFERENCES "Agent"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "Hit" ADD CONSTRAINT "Hit_placeId_fkey" FOREIGN KEY ("placeId") REFERENCES "Place"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "Event" ADD CONSTRAINT "Event_hitId_fkey" FOREIGN KEY ("hitId") REFERENCES "Hit"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ArchiveFile" ADD CONSTRAINT "ArchiveFile_archiveId_fkey" FOREIGN KEY ("archiveId") REFERENCES "Archive"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ArchivedVisitor" ADD CONSTRAINT "ArchivedVisitor_visitorId_fkey" FOREIGN KEY ("visitorId") REFERENCES "Visitor"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ArchivedVisitor" ADD CONSTRAINT "ArchivedVisitor_fileId_fkey" FOREIGN KEY ("fileId") REFERENCES "ArchiveFile"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Retention" ADD CONSTRAINT "Retention_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ImportedHits" ADD CONSTRAINT "ImportedHits_importId_fkey" FOREIGN KEY ("importId") REFERENCES "TrafficImport"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ImportedGoal" ADD CONSTRAINT "ImportedGoal_importId_fkey" FOREIGN KEY ("importId") REFERENCES "TrafficImport"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ImportedGoal" ADD CONSTRAINT "ImportedGoal_goalId_fkey" FOREIGN KEY ("goalId") REFERENCES "Goal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ImportedDay" ADD CONSTRAINT "ImportedDay_importId_fkey" FOREIGN KEY ("importId") REFERENCES "TrafficImport"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "GoalCompletion" ADD CONSTRAINT "GoalCompletion_hitId_fkey" FOREIGN KEY ("hitId") REFERENCES "Hit"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "GoalCompletion" ADD CONSTRAINT "GoalCompletion_goalId_fkey" FOREIGN KEY ("goalId") REFERENCES "Goal"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Order" ADD CONSTRAINT "Order_visitorId_fkey" FOREIGN KEY ("visitorId") REFERENCES "Visitor"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "CartUpdate" ADD CONSTRAINT "CartUpdate_visitorId_fkey" FOREIGN KEY ("visitorId") REFERENCES "Visitor"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "Cart" ADD CONSTRAINT "Cart_visitorId_fkey" FOREIGN KEY ("visitorId") REFERENCES "Visitor"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

-- AddForeignKey
ALTER TABLE "Cart" ADD CONSTRAINT "Cart_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EmailReport" ADD CONSTRAINT "EmailReport_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EmailRecipient" ADD CONSTRAINT "EmailRecipient_reportId_fkey" FOREIGN KEY ("reportId") REFERENCES "EmailReport"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EmailDelivery" ADD CONSTRAINT "EmailDelivery_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "EmailDelivery" ADD CONSTRAINT "EmailDelivery_reportId_fkey" FOREIGN KEY ("reportId") REFERENCES "EmailReport"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "SiteTelemetry" ADD CONSTRAINT "SiteTelemetry_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Connector" ADD CONSTRAINT "Connector_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Webhook" ADD CONSTRAINT "Webhook_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "QuickWin" ADD CONSTRAINT "QuickWin_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MarketplaceBatch" ADD CONSTRAINT "MarketplaceBatch_importId_fkey" FOREIGN KEY ("importId") REFERENCES "MarketplaceImport"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MarketplaceCost" ADD CONSTRAINT "MarketplaceCost_importId_fkey" FOREIGN KEY ("importId") REFERENCES "MarketplaceImport"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MarketplaceLayout" ADD CONSTRAINT "MarketplaceLayout_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "MarketplaceLayout" ADD CONSTRAINT "MarketplaceLayout_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
