import { openToHolder, siteNeeds, type Builder } from '../../api/builder.ts';
import { inIdOrder } from '../../api/cursors.ts';
import { pagedById } from '../../api/paging.ts';
import { attempt, payloadType } from '../../api/user-errors.ts';
import type { MarketplaceImport } from '../../record/record.ts';
import { rowId } from '../../shared/row-id.ts';
import { dateOf } from '../days.ts';
import { filesOf } from '../imports.ts';
import { marketplaces } from '../marketplaces.ts';
import type { FilePart, ImportedFile } from '../tally.ts';
import { totalsOf, type Total } from '../totals.ts';
import type { Dependencies, MarketplaceTypes } from './types.ts';

/** For the query's cost: nearly every import is one file, for one marketplace. */
const short = { extensions: { typicalLength: 2 } };

const countOf = (entry: MarketplaceImport, what: 'rows' | 'facts'): number =>
  filesOf(entry).reduce((sum, file) => sum + file[what], 0);

export function addImportsSchema(
  builder: Builder,
  { database, sites, marketplace, marketplaceImports }: Dependencies,
  types: MarketplaceTypes,
): void {
  const TotalType = builder.objectRef<Total>('MarketplaceTotal').implement({
    description: 'The sum of one figure over a file.',
    ...openToHolder,
    fields: (t) => ({
      label: t.exposeString('label', { description: 'Its name.' }),
      unit: t.expose('unit', { type: types.Unit, description: 'Money or a count.' }),
      amount: t.expose('amount', { type: 'Decimal', description: 'The sum.' }),
    }),
  });

  const Part = builder.objectRef<FilePart>('MarketplaceFilePart').implement({
    description: 'What a file holds for one marketplace.',
    ...openToHolder,
    fields: (t) => ({
      marketplace: t.expose('marketplace', { type: types.Marketplace, description: 'The store.' }),
      currency: t.string({
        description: 'Of its money.',
        resolve: (part) => marketplaces[part.marketplace].currency,
      }),
      from: t.field({
        type: 'Date',
        description: "The first day, in the marketplace's zone.",
        resolve: ({ span }) => dateOf(span[0]),
      }),
      to: t.field({ type: 'Date', description: 'The last.', resolve: (it) => dateOf(it.span[1]) }),
      totals: t.field({ type: [TotalType], description: 'Its sums.', resolve: totalsOf }),
    }),
  });

  const File = builder.objectRef<ImportedFile>('MarketplaceFile').implement({
    description: 'A file of an import. Only an archive has several.',
    ...openToHolder,
    fields: (t) => ({
      name: t.exposeString('name', { description: 'Its name.' }),
      source: t.expose('kind', { type: types.Source, description: 'What it was recognised as.' }),
      rows: t.expose('rows', { type: 'Count', description: 'Its rows of data.' }),
      total: t.expose('total', {
        type: 'Decimal',
        nullable: true,
        description: 'The sum of its own total column, which the figures were checked against.',
      }),
      notes: t.exposeStringList('notes', { description: 'Such as rows left out, and why.' }),
      marketplaces: t.expose('parts', {
        type: [Part],
        ...short,
        description: 'Its periods and totals.',
      }),
    }),
  });

  const Import = builder.prismaObject('MarketplaceImport', {
    description: "An uploaded file, or one call with a partner's facts.",
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Never changes.' }),
      name: t.exposeString('name', { description: "The file's name." }),
      createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it began.' }),
      files: t.field({ type: [File], ...short, description: 'What it held.', resolve: filesOf }),
      rows: t.field({
        type: 'Count',
        description: 'The rows read.',
        resolve: (entry) => countOf(entry, 'rows'),
      }),
      newRows: t.field({
        type: 'Count',
        description: 'Its dated rows that no earlier import has. Ads count by day and product.',
        resolve: async (entry) =>
          countOf(entry, 'facts') - (await marketplace.knownFacts(entry.siteId, entry.id)),
      }),
      knownRows: t.field({
        type: 'Count',
        description: "Its dated rows that replace an earlier import's.",
        resolve: ({ siteId, id }) => marketplace.knownFacts(siteId, id),
      }),
    }),
  });

  builder.prismaObjectFields('Site', (t) => ({
    marketplaceImports: t.prismaConnection(
      {
        type: Import,
        ...pagedById,
        description: 'The imports that the marketplace report is made of, newest first.',
        authScopes: siteNeeds('marketplace'),
        resolve: (query, site) =>
          database.marketplaceImport.findMany(
            inIdOrder(query, { siteId: site.id, state: 'FINISHED' as const }, 'desc'),
          ),
      },
      { name: 'MarketplaceImportConnection' },
      { name: 'MarketplaceImportEdge' },
    ),
    marketplaceImport: t.field({
      type: Import,
      nullable: true,
      description: 'One import; null if there is none with this id.',
      authScopes: siteNeeds('marketplace'),
      args: { id: t.arg.id({ required: true, description: 'Its id.' }) },
      resolve: (site, { id }) =>
        database.marketplaceImport.findFirst({
          where: { id: rowId(id), siteId: site.id, state: 'FINISHED' },
        }),
    }),
  }));

  const Payload = payloadType<MarketplaceImport>(
    builder,
    'MarketplaceImportUndoPayload',
    'An import that is gone.',
  );
  builder.objectField(Payload, 'importId', (t) =>
    t.id({
      nullable: true,
      description: 'Null when refused.',
      resolve: ({ result }) => result?.id,
    }),
  );

  builder.mutationField('marketplaceImportUndo', (t) =>
    t.field({
      type: Payload,
      description: 'Deletes an import. What it had replaced counts again. For admins.',
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: "The site's domain." }),
        id: t.arg.id({ required: true, description: "The import's id." }),
      },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'manage');
        return attempt(() => marketplaceImports.undo(site, rowId(args.id)));
      },
    }),
  );
}
