-- CreateTable
CREATE TABLE "Archive" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "siteId" INTEGER NOT NULL,
    "month" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "progress" REAL NOT NULL DEFAULT 0,
    "error" TEXT,
    CONSTRAINT "Archive_siteId_fkey" FOREIGN KEY ("siteId") REFERENCES "Site" ("id") ON DELETE CASCADE ON UPDATE CASCADE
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

-- CreateIndex
CREATE UNIQUE INDEX "Archive_siteId_month_key" ON "Archive"("siteId", "month");

-- CreateIndex
CREATE UNIQUE INDEX "ArchiveFile_name_key" ON "ArchiveFile"("name");

-- CreateIndex
CREATE INDEX "ArchivedVisitor_fileId_idx" ON "ArchivedVisitor"("fileId");
