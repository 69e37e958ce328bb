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
