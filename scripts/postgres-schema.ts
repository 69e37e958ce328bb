// PostgreSQL's schemas follow from prisma/schema.prisma. Its tables hold the values that SQLite's
// hold, so the record's SQL and the move between the two need no conversions.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';

const DIRECTORY = '.cache/postgres';

/** Writes the models with some types replaced, and returns the path. Enums become text. */
function derive(name: string, header: string, replacements: Record<string, string>): string {
  const source = readFileSync('prisma/schema.prisma', 'utf8');
  const types = new Map(Object.entries(replacements));
  for (const [, name = ''] of source.matchAll(/^enum (\w+)/gm)) types.set(name, 'String');

  const models = (source.match(/^model \w+ \{$.*?^\}$/gms) ?? [])
    .join('\n\n')
    .replace(
      /^( +\w+ +)(\w+)/gm,
      (_, field: string, type: string) => field + (types.get(type) ?? type),
    )
    .replace(/@default\(([A-Z][A-Z_\d]*)\)/g, '@default("$1")');

  const path = `${DIRECTORY}/${name}.prisma`;
  mkdirSync(DIRECTORY, { recursive: true });
  writeFileSync(path, `${header}\ndatasource db {\n  provider = "postgresql"\n}\n\n${models}\n`);
  return path;
}

/** What the client takes the tables for, so that it has the same types as SQLite's. */
export const writeClientSchema = (): string =>
  derive(
    'client',
    `generator client {
  provider            = "prisma-client"
  output              = ${JSON.stringify(resolve('server/record/generated/postgres'))}
  importFileExtension = "ts"
}`,
    {},
  );

/** What the tables are. `jsonb` would reorder keys, and refuse a NUL. */
export const writeTableSchema = (): string =>
  derive('tables', '', { Int: 'BigInt', DateTime: 'BigInt', Json: 'String' });

/** A B-tree refuses entries over 2,704 bytes, which a long path or referrer can pass. */
const DICTIONARY_INDEX = /^CREATE UNIQUE INDEX "(\w+)" ON "(Page|Origin|Agent|Place)"\((.*)\);$/gm;

/** Adds what a Prisma schema cannot say. Prisma does not see the `existing` hashed constraints. */
export function completeMigration(sql: string, existing: string[]): string {
  return sql
    .replace(DICTIONARY_INDEX, (_, name: string, table: string, columns: string) =>
      existing.includes(name)
        ? ''
        : `ALTER TABLE "${table}" ADD CONSTRAINT "${name}" EXCLUDE USING hash ((ARRAY[${columns}]) WITH =);`,
    )
    .replace(/^-- CreateSchema\n.*\n+/gm, '')
    .replace(/^-- CreateIndex\n\n+/gm, '')
    .replace(/ TEXT\b/g, ' TEXT COLLATE "C"');
}
