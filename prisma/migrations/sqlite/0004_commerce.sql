-- AlterTable
ALTER TABLE "Change" ADD COLUMN "rowIds" TEXT;

-- CreateTable
CREATE TABLE "Order" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "platform" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "visitorId" INTEGER,
    "at" DATETIME NOT NULL,
    "formerTimes" JSONB NOT NULL,
    "status" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "conversionRate" TEXT NOT NULL,
    "total" TEXT NOT NULL,
    "tax" TEXT NOT NULL,
    "refunded" TEXT NOT NULL,
    "items" JSONB NOT NULL,
    CONSTRAINT "Order_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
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
CREATE INDEX "Job_dueAt_idx" ON "Job"("dueAt");

-- CreateIndex
CREATE UNIQUE INDEX "QuickWin_siteId_rule_key" ON "QuickWin"("siteId", "rule");
