import { readdirSync, readFileSync } from 'node:fs';
import { copyFile, mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { compare } from 'semver';
import { expect } from 'vitest';
import { packagePath } from '../../server/shared/package-path.ts';

const root = packagePath('test', 'fixtures', 'data');

/** The data directory of each release, oldest first. */
export const fixtures = readdirSync(root)
  .sort(compare)
  .map((version) => {
    const read = (name) => readFileSync(join(root, version, name), 'utf8');
    return {
      version,

      async copyTo(directory) {
        await mkdir(directory, { recursive: true });
        await copyFile(join(root, version, 'record.db'), join(directory, 'record.db'));
        return directory;
      },

      async expectFigures(server) {
        const { marketplaceReport, ...site } = (await server.graphql(read('report.graphql'))).site;
        const { marketplace, ...figures } = JSON.parse(read('figures.json'));
        expect(site).toEqual(figures);
        const totals = marketplaceReport.rows.map(({ key, total }) => [key, total]);
        expect(Object.fromEntries(totals)).toMatchObject(marketplace);
      },
    };
  });
