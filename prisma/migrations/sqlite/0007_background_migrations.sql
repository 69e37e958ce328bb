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
