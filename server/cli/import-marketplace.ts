import type { Command } from 'commander';
import { basename } from 'node:path';
import { dateOf } from '../marketplace/days.ts';
import type { Hints } from '../marketplace/facts.ts';
import { openSellerFiles } from '../marketplace/files/open.ts';
import { missingHint, readHints } from '../marketplace/hints.ts';
import { filesOf } from '../marketplace/imports.ts';
import { marketplaces } from '../marketplace/marketplaces.ts';
import type { ImportedFile } from '../marketplace/tally.ts';
import { totalsOf } from '../marketplace/totals.ts';
import { badInput, messageOf, Refusal } from '../shared/errors.ts';
import { runOperation } from './api.ts';
import { importFiles, importKind, type ImportFile } from './import-files.ts';

const NOVELTY = `query ($domain: String!, $id: ID!) {
  site(domain: $domain) { marketplaceImport(id: $id) { newRows knownRows } }
}`;

interface Novelty {
  site: { marketplaceImport: { newRows: number; knownRows: number } | null } | null;
}

function describe({ name, kind, rows, total, parts, notes }: ImportedFile): string[] {
  const sum = total === undefined ? '' : `, total ${total}`;
  return [
    `${name}: ${kind.toLowerCase().replaceAll('_', ' ')}, ${rows} rows${sum}`,
    ...parts.flatMap((part) => [
      `  ${part.marketplace}, ${part.span.map(dateOf).join(' to ')}, ${marketplaces[part.marketplace].currency}`,
      ...totalsOf(part).map(({ label, amount }) => `    ${amount.padStart(14)}  ${label}`),
    ]),
    ...notes.map((note) => `  ${note}`),
  ];
}

const importWith =
  (hints: Hints): ImportFile =>
  async (workspace, { site, path }) => {
    const entry = await workspace.marketplaceImports
      .add(site, basename(path), openSellerFiles(path, basename(path), hints))
      .catch((error: unknown) => {
        const missing = missingHint(error, hints);
        throw missing ? badInput(`${messageOf(error)} Use --${missing}.`) : error;
      });

    const variables = { domain: site.domain, id: entry.id };
    const { data, errors } = await runOperation<Novelty>(workspace, NOVELTY, variables);
    const counts = data?.site?.marketplaceImport;
    if (!counts) {
      const cause = errors?.[0]?.message ?? '';
      throw new Refusal('UNAVAILABLE', `${path} is stored, but reports were not updated. ${cause}`);
    }
    const novelty = `  Import ${entry.id}: ${counts.newRows} new, ${counts.knownRows} already known`;
    return [...filesOf(entry).flatMap(describe), novelty].join('\n');
  };

export const marketplaceCommand = (): Command =>
  importKind('marketplace')
    .description("import an Amazon seller's reports, or a cost sheet")
    .option('--marketplace <code>', 'such as US or DE, for files that do not say')
    .option('--date <day>', 'YYYY-MM-DD, for files that do not say')
    .action((paths: string[], options: { site: string }) =>
      importFiles(options.site, paths, importWith(readHints(options))),
    );
