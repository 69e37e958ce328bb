-- CreateTable
CREATE TABLE "Setting" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "value" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Site" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "domain" TEXT NOT NULL,
    "timezone" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "isDemo" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" DATETIME NOT NULL,
    "hosts" JSONB NOT NULL,
    "blockedIpRanges" JSONB NOT NULL,
    "excludedPaths" JSONB NOT NULL,
    "checkoutPages" JSONB,
    "shopPages" JSONB,
    "cookieless" BOOLEAN NOT NULL DEFAULT false,
    "waitForConsent" BOOLEAN NOT NULL DEFAULT false,
    "respectDoNotTrack" BOOLEAN NOT NULL DEFAULT false,
    "respectGlobalPrivacyControl" BOOLEAN NOT NULL DEFAULT false,
    "hashRouting" BOOLEAN NOT NULL DEFAULT false,
    "bounceThreshold" INTEGER NOT NULL DEFAULT 5000,
    "trackTaggedElements" BOOLEAN NOT NULL DEFAULT false,
    "trackOutboundLinks" BOOLEAN NOT NULL DEFAULT false,
    "trackDownloads" BOOLEAN NOT NULL DEFAULT false,
    "trackForms" BOOLEAN NOT NULL DEFAULT false,
    "trackNotFound" BOOLEAN NOT NULL DEFAULT false,
    "trackWebVitals" BOOLEAN NOT NULL DEFAULT false,
    "searchParameters" JSONB,
    "projectedRevision" INTEGER NOT NULL DEFAULT 0
);

-- CreateTable
CREATE TABLE "DeletedSite" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "isSwept" BOOLEAN NOT NULL DEFAULT false,
    "dueAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "User" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "email" TEXT NOT NULL,
    "name" TEXT,
    "passwordHash" TEXT NOT NULL,
    "isOwner" BOOLEAN NOT NULL DEFAULT false,
    "createdAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "Member" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "userId" INTEGER NOT NULL,
    "role" TEXT NOT NULL,
    "salesGrant" BOOLEAN NOT NULL DEFAULT false,
    "marketplaceGrant" BOOLEAN NOT NULL DEFAULT false,
    CONSTRAINT "Member_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Member_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Invitation" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "email" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "salesGrant" BOOLEAN NOT NULL DEFAULT false,
    "marketplaceGrant" BOOLEAN NOT NULL DEFAULT false,
    "tokenHash" TEXT NOT NULL,
    "expiresAt" DATETIME NOT NULL,
    CONSTRAINT "Invitation_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "PasswordReset" (
    "userId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "tokenHash" TEXT NOT NULL,
    "expiresAt" DATETIME NOT NULL,
    CONSTRAINT "PasswordReset_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "SignIn" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "userId" INTEGER NOT NULL,
    "tokenHash" TEXT NOT NULL,
    "expiresAt" DATETIME NOT NULL,
    CONSTRAINT "SignIn_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Key" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "salesGrant" BOOLEAN NOT NULL DEFAULT false,
    "marketplaceGrant" BOOLEAN NOT NULL DEFAULT false,
    "tokenHash" TEXT NOT NULL,
    "prefix" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "revokedAt" DATETIME,
    CONSTRAINT "Key_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "ShareLink" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "name" TEXT,
    "tokenHash" TEXT NOT NULL,
    "passwordHash" TEXT,
    "tabs" JSONB NOT NULL,
    "range" JSONB,
    "canChangeDate" BOOLEAN NOT NULL,
    "filter" JSONB NOT NULL,
    "canFilter" BOOLEAN NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "expiresAt" DATETIME,
    "revokedAt" DATETIME,
    CONSTRAINT "ShareLink_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Segment" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "userId" INTEGER,
    "name" TEXT NOT NULL,
    "filter" JSONB NOT NULL,
    CONSTRAINT "Segment_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "Segment_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Funnel" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "steps" JSONB NOT NULL,
    "windowSeconds" INTEGER NOT NULL,
    CONSTRAINT "Funnel_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "QueryShape" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "shape" TEXT NOT NULL,
    "count" INTEGER NOT NULL,
    "totalTime" REAL NOT NULL,
    "minTime" REAL NOT NULL,
    "maxTime" REAL NOT NULL,
    "slowestSql" TEXT NOT NULL,
    "lastRunAt" DATETIME NOT NULL,
    CONSTRAINT "QueryShape_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Salt" (
    "day" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "value" TEXT NOT NULL,
    "expiresAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "DroppedHits" (
    "siteId" INTEGER NOT NULL,
    "reason" TEXT NOT NULL,
    "count" BIGINT NOT NULL,

    PRIMARY KEY ("siteId", "reason")
);

-- CreateTable
CREATE TABLE "DroppedLine" (
    "siteId" INTEGER NOT NULL,
    "key" TEXT NOT NULL,

    PRIMARY KEY ("siteId", "key")
);

-- CreateTable
CREATE TABLE "InboxBatch" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "size" INTEGER NOT NULL,
    "receivedAt" DATETIME NOT NULL,
    "arrivals" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Change" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "size" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "sessionIds" TEXT,
    "rowIds" TEXT,
    "month" INTEGER
);

-- CreateTable
CREATE TABLE "Visitor" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "sameAsId" INTEGER,
    "isFrequent" BOOLEAN NOT NULL DEFAULT false
);

-- CreateTable
CREATE TABLE "Session" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "visitorId" INTEGER NOT NULL,
    "startedAt" DATETIME NOT NULL,
    "endedAt" DATETIME NOT NULL,
    CONSTRAINT "Session_visitorId_fkey" FOREIGN KEY ("visitorId") REFERENCES "Visitor" ("id") ON DELETE NO ACTION ON UPDATE NO ACTION
);

-- CreateTable
CREATE TABLE "Hit" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "sessionId" INTEGER NOT NULL,
    "at" DATETIME NOT NULL,
    "timeOnPage" INTEGER,
    "pageId" INTEGER NOT NULL,
    "originId" INTEGER NOT NULL,
    "agentId" INTEGER NOT NULL,
    "placeId" INTEGER NOT NULL,
    "query" TEXT,
    "fragment" TEXT,
    "lcp" INTEGER,
    "inp" INTEGER,
    "cls" INTEGER,
    CONSTRAINT "Hit_sessionId_fkey" FOREIGN KEY ("sessionId") REFERENCES "Session" ("id") ON DELETE NO ACTION ON UPDATE NO ACTION,
    CONSTRAINT "Hit_pageId_fkey" FOREIGN KEY ("pageId") REFERENCES "Page" ("id") ON DELETE NO ACTION ON UPDATE NO ACTION,
    CONSTRAINT "Hit_originId_fkey" FOREIGN KEY ("originId") REFERENCES "Origin" ("id") ON DELETE NO ACTION ON UPDATE NO ACTION,
    CONSTRAINT "Hit_agentId_fkey" FOREIGN KEY ("agentId") REFERENCES "Agent" ("id") ON DELETE NO ACTION ON UPDATE NO ACTION,
    CONSTRAINT "Hit_placeId_fkey" FOREIGN KEY ("placeId") REFERENCES "Place" ("id") ON DELETE NO ACTION ON UPDATE NO ACTION
);

-- CreateTable
CREATE TABLE "Event" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "hitId" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "at" DATETIME NOT NULL,
    "name" TEXT NOT NULL,
    "properties" JSONB NOT NULL,
    CONSTRAINT "Event_hitId_fkey" FOREIGN KEY ("hitId") REFERENCES "Hit" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Page" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "host" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "outsideId" TEXT NOT NULL,
    "type" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Origin" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "referrer" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "medium" TEXT NOT NULL,
    "campaign" TEXT NOT NULL,
    "term" TEXT NOT NULL,
    "content" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Agent" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "device" TEXT NOT NULL,
    "browser" TEXT NOT NULL,
    "browserVersion" TEXT NOT NULL,
    "platform" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Place" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "continentCode" TEXT NOT NULL,
    "countryCode" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "city" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Archive" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "month" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "progress" REAL NOT NULL DEFAULT 0,
    "error" TEXT
);

-- CreateTable
CREATE TABLE "ArchiveFile" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "archiveId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "hits" INTEGER NOT NULL,
    "bytes" BIGINT NOT NULL,
    "checksum" TEXT NOT NULL,
    CONSTRAINT "ArchiveFile_archiveId_fkey" FOREIGN KEY ("archiveId") REFERENCES "Archive" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "ArchivedVisitor" (
    "visitorId" INTEGER NOT NULL,
    "fileId" INTEGER NOT NULL,
    "seenUntil" DATETIME NOT NULL,

    PRIMARY KEY ("visitorId", "fileId"),
    CONSTRAINT "ArchivedVisitor_visitorId_fkey" FOREIGN KEY ("visitorId") REFERENCES "Visitor" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "ArchivedVisitor_fileId_fkey" FOREIGN KEY ("fileId") REFERENCES "ArchiveFile" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Retention" (
    "siteId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "archiveAfterMonths" INTEGER,
    "deleteAfterMonths" INTEGER,
    CONSTRAINT "Retention_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "TrafficImport" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "token" TEXT NOT NULL,
    "siteId" INTEGER NOT NULL,
    "source" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "progress" REAL NOT NULL DEFAULT 0,
    "error" TEXT,
    "summary" JSONB NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "touchedAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "ImportedHits" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "importId" INTEGER NOT NULL,
    "firstAt" DATETIME NOT NULL,
    "lastAt" DATETIME NOT NULL,
    "keys" TEXT NOT NULL,
    CONSTRAINT "ImportedHits_importId_fkey" FOREIGN KEY ("importId") REFERENCES "TrafficImport" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "ImportedGoal" (
    "importId" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "goalId" INTEGER NOT NULL,
    "isCreated" BOOLEAN NOT NULL,

    PRIMARY KEY ("importId", "key"),
    CONSTRAINT "ImportedGoal_importId_fkey" FOREIGN KEY ("importId") REFERENCES "TrafficImport" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "ImportedGoal_goalId_fkey" FOREIGN KEY ("goalId") REFERENCES "Goal" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "ImportedDay" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "importId" INTEGER NOT NULL,
    "siteId" INTEGER NOT NULL,
    "split" TEXT NOT NULL,
    "day" TEXT NOT NULL,
    "weight" REAL NOT NULL,
    "size" INTEGER NOT NULL,
    "content" BLOB NOT NULL,
    CONSTRAINT "ImportedDay_importId_fkey" FOREIGN KEY ("importId") REFERENCES "TrafficImport" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Goal" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "title" TEXT NOT NULL,
    "type" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "page" TEXT,
    "selector" TEXT,
    "hook" TEXT,
    "event" TEXT,
    "conversionMetric" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "startedAt" DATETIME NOT NULL,
    "endedAt" DATETIME
);

-- CreateTable
CREATE TABLE "GoalCompletion" (
    "hitId" INTEGER NOT NULL,
    "goalId" INTEGER NOT NULL,
    "at" DATETIME NOT NULL,

    PRIMARY KEY ("hitId", "goalId"),
    CONSTRAINT "GoalCompletion_hitId_fkey" FOREIGN KEY ("hitId") REFERENCES "Hit" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "GoalCompletion_goalId_fkey" FOREIGN KEY ("goalId") REFERENCES "Goal" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Order" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "platform" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "visitorId" INTEGER,
    "at" DATETIME NOT NULL,
    "formerTimes" JSONB NOT NULL,
    "changedAt" DATETIME,
    "status" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "conversionRate" TEXT NOT NULL,
    "total" TEXT NOT NULL,
    "tax" TEXT NOT NULL,
    "refunded" TEXT NOT NULL,
    "items" JSONB NOT NULL,
    CONSTRAINT "Order_visitorId_fkey" FOREIGN KEY ("visitorId") REFERENCES "Visitor" ("id") ON DELETE NO ACTION ON UPDATE NO ACTION
);

-- CreateTable
CREATE TABLE "CartUpdate" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "visitorId" INTEGER NOT NULL,
    "at" DATETIME NOT NULL,
    "items" JSONB NOT NULL,
    CONSTRAINT "CartUpdate_visitorId_fkey" FOREIGN KEY ("visitorId") REFERENCES "Visitor" ("id") ON DELETE NO ACTION ON UPDATE NO ACTION
);

-- CreateTable
CREATE TABLE "Cart" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "visitorId" INTEGER NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "updatedAt" DATETIME NOT NULL,
    "items" JSONB NOT NULL,
    "orderId" INTEGER,
    CONSTRAINT "Cart_visitorId_fkey" FOREIGN KEY ("visitorId") REFERENCES "Visitor" ("id") ON DELETE NO ACTION ON UPDATE NO ACTION,
    CONSTRAINT "Cart_orderId_fkey" FOREIGN KEY ("orderId") REFERENCES "Order" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "EmailReport" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "frequency" TEXT NOT NULL,
    "hour" INTEGER NOT NULL,
    "blocks" JSONB NOT NULL,
    "isPaused" BOOLEAN NOT NULL,
    "settledAt" DATETIME NOT NULL,
    "userId" INTEGER,
    "keyId" INTEGER,
    CONSTRAINT "EmailReport_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "EmailRecipient" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "reportId" INTEGER NOT NULL,
    "email" TEXT NOT NULL,
    "token" TEXT NOT NULL,
    "unsubscribedAt" DATETIME,
    "isListed" BOOLEAN NOT NULL DEFAULT true,
    CONSTRAINT "EmailRecipient_reportId_fkey" FOREIGN KEY ("reportId") REFERENCES "EmailReport" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "EmailDelivery" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "reportId" INTEGER,
    "reportName" TEXT NOT NULL,
    "email" TEXT NOT NULL,
    "fromDay" TEXT NOT NULL,
    "toDay" TEXT NOT NULL,
    "isTest" BOOLEAN NOT NULL,
    "status" TEXT NOT NULL,
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "dueAt" DATETIME NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "sentAt" DATETIME,
    "error" TEXT,
    CONSTRAINT "EmailDelivery_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "EmailDelivery_reportId_fkey" FOREIGN KEY ("reportId") REFERENCES "EmailReport" ("id") ON DELETE SET NULL ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "SiteTelemetry" (
    "siteId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "offsetHours" INTEGER NOT NULL,
    "lastSendAt" DATETIME,
    "lastOutcome" TEXT,
    "cache" TEXT,
    "cachedAt" DATETIME,
    CONSTRAINT "SiteTelemetry_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Connector" (
    "siteId" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "version" TEXT NOT NULL,
    "active" JSONB NOT NULL,
    "custom" JSONB NOT NULL,
    "loadsEcommerce" BOOLEAN NOT NULL,
    "checkoutPage" TEXT,
    "shopPage" TEXT,
    "addedCheckoutPage" BOOLEAN NOT NULL,
    "addedShopPage" BOOLEAN NOT NULL,
    "currency" TEXT,
    "reportedAt" DATETIME NOT NULL,
    "lastError" TEXT,
    "lastErrorAt" DATETIME,
    CONSTRAINT "Connector_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "Webhook" (
    "siteId" INTEGER NOT NULL,
    "platform" TEXT NOT NULL,
    "secret" TEXT NOT NULL,
    "lastSentAt" DATETIME,
    "lastOutcome" TEXT,
    "lastError" TEXT,
    "lastErrorAt" DATETIME,

    PRIMARY KEY ("siteId", "platform"),
    CONSTRAINT "Webhook_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "WebhookOrder" (
    "siteId" INTEGER NOT NULL,
    "platform" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "ledger" JSONB NOT NULL,

    PRIMARY KEY ("siteId", "platform", "key")
);

-- CreateTable
CREATE TABLE "Lease" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "holder" TEXT NOT NULL,
    "token" INTEGER NOT NULL,
    "expiresAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "FailureTally" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "failures" INTEGER NOT NULL,
    "endsAt" DATETIME NOT NULL
);

-- CreateTable
CREATE TABLE "Job" (
    "name" TEXT NOT NULL,
    "siteId" INTEGER NOT NULL,
    "dueAt" DATETIME NOT NULL,
    "lastRunAt" DATETIME,
    "lastError" TEXT,
    "failures" INTEGER NOT NULL DEFAULT 0,

    PRIMARY KEY ("name", "siteId")
);

-- CreateTable
CREATE TABLE "BackgroundMigration" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "cursor" TEXT,
    "batches" INTEGER NOT NULL DEFAULT 0,
    "percent" REAL NOT NULL DEFAULT 0,
    "lastError" TEXT,
    "queuedAt" DATETIME NOT NULL,
    "finishedAt" DATETIME
);

-- CreateTable
CREATE TABLE "QuickWin" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "rule" TEXT NOT NULL,
    "customThreshold" REAL,
    "dismissedAt" DATETIME,
    "snoozedUntil" DATETIME,
    "evaluatedAt" DATETIME,
    "fromDay" TEXT,
    "toDay" TEXT,
    "value" REAL,
    "sampleSize" INTEGER,
    "low" REAL,
    "high" REAL,
    CONSTRAINT "QuickWin_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "MarketplaceImport" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "token" TEXT NOT NULL,
    "siteId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "touchedAt" DATETIME NOT NULL,
    "files" JSONB NOT NULL
);

-- CreateTable
CREATE TABLE "MarketplaceBatch" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "importId" INTEGER NOT NULL,
    "file" INTEGER NOT NULL,
    "content" BLOB NOT NULL,
    CONSTRAINT "MarketplaceBatch_importId_fkey" FOREIGN KEY ("importId") REFERENCES "MarketplaceImport" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "MarketplaceCost" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "importId" INTEGER,
    "marketplace" TEXT NOT NULL,
    "sku" TEXT NOT NULL,
    "validFrom" TEXT NOT NULL,
    "unitCost" TEXT NOT NULL,
    CONSTRAINT "MarketplaceCost_importId_fkey" FOREIGN KEY ("importId") REFERENCES "MarketplaceImport" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "MarketplaceLayout" (
    "siteId" INTEGER NOT NULL,
    "userId" INTEGER NOT NULL,
    "order" JSONB NOT NULL,
    "hidden" JSONB NOT NULL,

    PRIMARY KEY ("siteId", "userId"),
    CONSTRAINT "MarketplaceLayout_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "MarketplaceLayout_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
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
CREATE UNIQUE INDEX "Page_host_path_outsideId_type_key" ON "Page"("host", "path", "outsideId", "type");

-- CreateIndex
CREATE UNIQUE INDEX "Origin_referrer_source_medium_campaign_term_content_key" ON "Origin"("referrer", "source", "medium", "campaign", "term", "content");

-- CreateIndex
CREATE UNIQUE INDEX "Agent_device_browser_browserVersion_platform_key" ON "Agent"("device", "browser", "browserVersion", "platform");

-- CreateIndex
CREATE UNIQUE INDEX "Place_continentCode_countryCode_state_city_key" ON "Place"("continentCode", "countryCode", "state", "city");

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

