-- CreateTable
CREATE TABLE "MarketplaceImport" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "token" TEXT NOT NULL,
    "siteId" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "touchedAt" DATETIME NOT NULL,
    "files" JSONB NOT NULL,
    CONSTRAINT "MarketplaceImport_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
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
    CONSTRAINT "MarketplaceCost_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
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
CREATE UNIQUE INDEX "MarketplaceImport_token_key" ON "MarketplaceImport"("token");

-- CreateIndex
CREATE INDEX "MarketplaceImport_siteId_state_idx" ON "MarketplaceImport"("siteId", "state");

-- CreateIndex
CREATE INDEX "MarketplaceBatch_importId_idx" ON "MarketplaceBatch"("importId");

-- CreateIndex
CREATE INDEX "MarketplaceCost_siteId_marketplace_sku_idx" ON "MarketplaceCost"("siteId", "marketplace", "sku");

-- CreateIndex
CREATE INDEX "MarketplaceCost_importId_idx" ON "MarketplaceCost"("importId");
