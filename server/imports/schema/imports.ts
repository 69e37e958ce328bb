import { openToHolder, siteNeeds, type Builder } from '../../api/builder.ts';
import { inIdOrder } from '../../api/cursors.ts';
import { pagedById } from '../../api/paging.ts';
import { attempt, payloadType } from '../../api/user-errors.ts';
import type { Database, TrafficImport } from '../../record/record.ts';
import { rowId } from '../../shared/row-id.ts';
import type { Sites } from '../../sites/sites.ts';
import type { StatsTypes } from '../../stats/schema/types.ts';
import type { ImportRunner } from '../background.ts';
import { summaryOf, type TrafficImports } from '../imports.ts';
import type { Count } from '../tally.ts';

interface Dependencies {
  database: Database;
  sites: Sites;
  imports: TrafficImports;
  importRunner: ImportRunner;
}

/** For the query's cost. */
const short = { extensions: { typicalLength: 3 } };

export function addImportsSchema(
  builder: Builder,
  { database, sites, imports, importRunner }: Dependencies,
  types: StatsTypes,
): void {
  const Source = builder.enumType('ImportSource', {
    description: 'A product to move in from.',
    values: {
      BURST: { description: "An SQL dump of Burst Statistics' tables." },
      UMAMI: { description: "Umami's export of events." },
      PLAUSIBLE: { description: "Plausible's export of daily sums. See `Stats.imported`." },
    } as const,
  });

  const State = builder.enumType('ImportState', {
    description: 'How far an import has come.',
    values: {
      RUNNING: { description: 'Its files are being read or stored.' },
      FINISHED: { description: 'All of it is stored.' },
      REFUSED: { description: 'Its files could not be read, and nothing was stored.' },
      INTERRUPTED: { description: 'Part of it may be stored. Import it again, or undo it.' },
      UNDOING: { description: 'What it brought is being removed.' },
      UNDONE: { description: 'What it brought is gone.' },
    } as const,
  });

  const CountType = builder.objectRef<Count>('ImportCount').implement({
    description: 'How many of something the files held.',
    ...openToHolder,
    fields: (t) => ({
      label: t.exposeString('label', { description: 'What is counted, in the plural.' }),
      count: t.expose('count', { type: 'Count', description: 'How many.' }),
    }),
  });

  const Import = builder.prismaObject('TrafficImport', {
    name: 'Import',
    description: 'Files from another analytics product. Its counts are there once it has ended.',
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Never changes.' }),
      source: t.expose('source', { type: Source, description: 'The product.' }),
      name: t.exposeString('name', { description: 'The name of its first file.' }),
      createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it began.' }),
      state: t.field({
        type: State,
        description: 'How far it has come.',
        resolve: (entry) => imports.stateOf(entry),
      }),
      progress: t.exposeFloat('progress', {
        description: 'From 0 to 1, while it runs or is being undone.',
      }),
      error: t.exposeString('error', { nullable: true, description: 'Why it did not finish.' }),
      range: t.field({
        type: types.Range,
        nullable: true,
        description: 'From its first day to its last.',
        resolve(entry) {
          const { from, to } = summaryOf(entry);
          return from && to ? { from, to } : null;
        },
      }),
      added: t.field({
        type: 'Count',
        description: 'Pageviews that were new to the site; days for Plausible.',
        resolve: (entry) => summaryOf(entry).added,
      }),
      known: t.field({
        type: 'Count',
        description: 'Pageviews or days that an earlier import had brought.',
        resolve: (entry) => summaryOf(entry).known,
      }),
      extras: t.field({
        type: [CountType],
        ...short,
        description: 'What came with them, such as goals.',
        resolve: (entry) => summaryOf(entry).extras,
      }),
      leftOut: t.field({
        type: [CountType],
        ...short,
        description: 'What was not imported.',
        resolve: (entry) => summaryOf(entry).leftOut,
      }),
      notes: t.stringList({
        description: 'What else there is to know.',
        resolve: (entry) => summaryOf(entry).notes,
      }),
    }),
  });

  builder.prismaObjectFields('Site', (t) => ({
    imports: t.prismaConnection(
      {
        type: Import,
        ...pagedById,
        description: 'Imports from other analytics products, newest first.',
        authScopes: siteNeeds('manage'),
        resolve: (query, { id: siteId }) =>
          database.trafficImport.findMany(inIdOrder(query, { siteId }, 'desc')),
      },
      { name: 'ImportConnection' },
      { name: 'ImportEdge' },
    ),
    import: t.field({
      type: Import,
      nullable: true,
      description: 'One import; null if there is none with this id.',
      authScopes: siteNeeds('manage'),
      args: { id: t.arg.id({ required: true, description: 'Its id.' }) },
      resolve: ({ id: siteId }, { id }) =>
        database.trafficImport.findFirst({ where: { id: rowId(id), siteId } }),
    }),
  }));

  const Payload = payloadType<TrafficImport>(builder, 'ImportPayload', 'An import.');
  builder.objectField(Payload, 'import', (t) =>
    t.expose('result', { type: Import, nullable: true, description: 'Null when refused.' }),
  );

  builder.mutationField('importUndo', (t) =>
    t.field({
      type: Payload,
      description:
        'Begins to remove what an import brought, unless another import holds it too. For admins.',
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: "The site's domain." }),
        id: t.arg.id({ required: true, description: "The import's id." }),
      },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'manage');
        return attempt(async () => {
          const id = rowId(args.id);
          return (await importRunner.run((controls) => imports.undo(site, id, controls))).entry;
        });
      },
    }),
  );
}
