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

    PRIMARY KEY ("siteId", "platform", "key"),
    CONSTRAINT "WebhookOrder_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
