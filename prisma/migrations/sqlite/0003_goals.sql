-- AlterTable
ALTER TABLE "Site" ADD COLUMN "checkoutPages" JSONB;
ALTER TABLE "Site" ADD COLUMN "shopPages" JSONB;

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
    "conversionMetric" TEXT NOT NULL,
    "createdAt" DATETIME NOT NULL,
    "startedAt" DATETIME NOT NULL,
    "endedAt" DATETIME,
    CONSTRAINT "Goal_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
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

-- CreateIndex
CREATE INDEX "Goal_siteId_idx" ON "Goal"("siteId");

-- CreateIndex
CREATE INDEX "GoalCompletion_goalId_at_idx" ON "GoalCompletion"("goalId", "at");
