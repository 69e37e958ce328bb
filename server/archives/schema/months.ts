import { openToHolder, siteNeeds, type Builder } from '../../api/builder.ts';
import { pageByOffset } from '../../api/paging.ts';
import { attempt, payloadType } from '../../api/user-errors.ts';
import type { Projector } from '../../projection/projector.ts';
import type { Database } from '../../record/record.ts';
import type { Clock } from '../../shared/clock.ts';
import type { Sites } from '../../sites/sites.ts';
import type { Archives, StoredMonth } from '../archives.ts';
import { hitsIn, monthAt } from '../months.ts';
import { isPending, type Action } from '../worker.ts';

export interface Dependencies {
  archives: Archives;
  sites: Sites;
  database: Database;
  projector: Projector;
  clock: Clock;
}

const MONTH = "YYYY-MM, in the site's time zone.";

const filesOf = ({ archive }: StoredMonth) => archive?.files ?? [];

export function addMonthsSchema(
  builder: Builder,
  { archives, sites, database, projector, clock }: Dependencies,
): void {
  const State = builder.enumType('MonthState', {
    description: "Where a month's hits are.",
    values: {
      ACTIVE: { description: 'In reports.' },
      ARCHIVING: { description: 'On their way into a file.' },
      ARCHIVED: { description: 'In files, except for hits that came since.' },
      RESTORING: { description: 'On their way back.' },
      RESTORED: { description: 'In reports again. Retention does not archive them a second time.' },
      DELETING: { description: 'Being deleted for good.' },
    },
  });

  const Month = builder.objectRef<StoredMonth>('StoredMonth').implement({
    description: "One month of a site's hits.",
    ...openToHolder,
    fields: (t) => ({
      month: t.exposeString('month', { description: MONTH }),
      hasEnded: t.boolean({
        description: 'Only a month that has ended can be archived.',
        resolve: ({ month, site }) => month < monthAt(clock.now(), site),
      }),
      state: t.field({
        type: State,
        description: 'After a failure, it names the work that failed.',
        resolve: ({ archive }) => archive?.state ?? 'ACTIVE',
      }),
      progress: t.float({
        nullable: true,
        description: 'From 0 to 1 while work waits or runs, and otherwise null.',
        resolve: ({ archive }) => (archive && isPending(archive) ? archive.progress : null),
      }),
      error: t.string({
        nullable: true,
        description: 'Why the work stopped. Nothing is lost; ask again once the cause is gone.',
        resolve: ({ archive }) => archive?.error,
      }),
      hits: t.field({
        type: 'Count',
        description: 'Hits in the record, and so in reports.',
        resolve: ({ month, site }) => database.hit.count({ where: hitsIn(month, site) }),
      }),
      archivedHits: t.field({
        type: 'Count',
        description: 'Rows in its files. A hit that was sent again after archiving can have two.',
        resolve: (month) => filesOf(month).reduce((sum, { hits }) => sum + hits, 0),
      }),
      bytes: t.field({
        type: 'Count',
        description: 'The size of its files.',
        resolve: (month) => filesOf(month).reduce((sum, { bytes }) => sum + Number(bytes), 0),
      }),
      files: t.stringList({
        description: "Their names in the data directory's folder `archives`.",
        resolve: (month) => filesOf(month).map(({ name }) => name),
      }),
    }),
  });

  builder.prismaObjectField('Site', 'storedMonths', (t) =>
    t.connection(
      {
        type: Month,
        description: 'The months with hits in reports or in archives, newest first. For admins.',
        authScopes: siteNeeds('manage'),
        resolve: (site, page) =>
          pageByOffset(page, async ({ skip, take }) => {
            await projector.catchUp(site.id);
            return (await archives.months(site)).slice(skip, skip + take);
          }),
      },
      { name: 'StoredMonthConnection' },
      { name: 'StoredMonthEdge' },
    ),
  );

  const Payload = payloadType<StoredMonth>(builder, 'ArchivePayload', 'Work that has begun.');
  builder.objectField(Payload, 'month', (t) =>
    t.expose('result', { type: Month, nullable: true, description: 'Null when refused.' }),
  );

  builder.mutationFields((t) => {
    const request = (action: Action, summary: string) =>
      t.field({
        type: Payload,
        description: `${summary} It runs in the background; \`Site.storedMonths\` shows its progress. For admins.`,
        authScopes: { authenticated: true },
        args: {
          site: t.arg.string({ required: true, description: "The site's domain." }),
          month: t.arg.string({ required: true, description: MONTH }),
        },
        async resolve(_root, args, { caller }) {
          const site = await sites.authorise(caller, args.site, 'manage');
          return attempt(() => archives.request(site, args.month, action));
        },
      });
    return {
      archiveCreate: request('ARCHIVING', "Moves a month's hits from reports into a file."),
      archiveRestore: request('RESTORING', 'Brings an archived month back, and deletes its files.'),
      archiveDelete: request('DELETING', 'Deletes all hits of an archived month for good.'),
    };
  });
}
