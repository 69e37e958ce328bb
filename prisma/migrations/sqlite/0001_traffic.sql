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
    "cookieless" BOOLEAN NOT NULL DEFAULT false,
    "waitForConsent" BOOLEAN NOT NULL DEFAULT false,
    "respectDoNotTrack" BOOLEAN NOT NULL DEFAULT false,
    "respectGlobalPrivacyControl" BOOLEAN NOT NULL DEFAULT false,
    "hashRouting" BOOLEAN NOT NULL DEFAULT false,
    "bounceThreshold" INTEGER NOT NULL DEFAULT 5000,
    "projectedRevision" INTEGER NOT NULL DEFAULT 0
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

    PRIMARY KEY ("siteId", "reason"),
    CONSTRAINT "DroppedHits_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "DroppedLine" (
    "siteId" INTEGER NOT NULL,
    "key" TEXT NOT NULL,

    PRIMARY KEY ("siteId", "key"),
    CONSTRAINT "DroppedLine_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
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
    "month" INTEGER
);

-- CreateTable
CREATE TABLE "Visitor" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "key" TEXT NOT NULL,
    "sameAsId" INTEGER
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

-- CreateIndex
CREATE UNIQUE INDEX "Site_domain_key" ON "Site"("domain");

-- CreateIndex
CREATE UNIQUE INDEX "User_email_key" ON "User"("email");

-- CreateIndex
CREATE UNIQUE INDEX "Member_userId_siteId_key" ON "Member"("userId", "siteId");

-- CreateIndex
CREATE UNIQUE INDEX "SignIn_tokenHash_key" ON "SignIn"("tokenHash");

-- CreateIndex
CREATE UNIQUE INDEX "Key_tokenHash_key" ON "Key"("tokenHash");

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
