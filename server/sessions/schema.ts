import DataLoader from 'dataloader';
import { openToHolder, siteNeeds, type Builder } from '../api/builder.ts';
import { findPage } from '../api/cursors.ts';
import { pagedById } from '../api/paging.ts';
import { parameter, sql, type Sql } from '../columns/sql.ts';
import { secondOf } from '../projection/hit-rows.ts';
import type { Database, Site } from '../record/record.ts';
import { readWholeSessions, type WholeSession } from '../record/whole-sessions.ts';
import { mapValues, memoise } from '../shared/objects.ts';
import type { Agent, Origin, Place } from '../shared/traffic.ts';
import { periodOf } from '../stats/period.ts';
import { sieveFor, type SieveDependencies } from '../stats/plugins/visible.ts';
import type { StatsTypes } from '../stats/schema/types.ts';
import { addHitType, hitOrder } from './hit-schema.ts';

const attributes: Record<keyof (Origin & Agent & Place), string> = {
  referrer: 'The host that led here; null for direct traffic.',
  source: 'Its `utm_source`.',
  medium: 'Its `utm_medium`.',
  campaign: 'Its `utm_campaign`.',
  term: 'Its `utm_term`.',
  content: 'Its `utm_content`.',
  device: 'The class of device.',
  browser: "The browser's name.",
  browserVersion: "The browser's major version.",
  platform: 'The operating system.',
  continentCode: 'AF, AN, AS, EU, NA, OC or SA.',
  countryCode: 'ISO 3166-1 alpha-2.',
  state: 'The state or region.',
  city: 'The city.',
};

const second = (instant: number): Sql => parameter('Int64', secondOf(instant));

export function addSessionsSchema(
  builder: Builder,
  dependencies: SieveDependencies & { database: Database },
  { DateRange }: StatsTypes,
): void {
  const { database, projector } = dependencies;
  addHitType(builder);
  const wholeSessions = memoise(
    () =>
      new DataLoader<number, WholeSession | undefined>(async (ids) => {
        const sessions = await readWholeSessions(database, [...ids]);
        return ids.map((id) => sessions.find((session) => session.id === id));
      }),
  );
  const sites = memoise(
    () =>
      new DataLoader<number, Site>((ids) =>
        Promise.all(ids.map((id) => database.site.findUniqueOrThrow({ where: { id } }))),
      ),
  );

  const SessionType = builder.prismaObject('Session', {
    description: "A visitor's hits up to a pause of 30 minutes, with the attributes of the first.",
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'A late hit can merge two sessions; one id then goes.' }),
      visitor: t.id({
        description: 'The cookie or the hash that stands for the visitor.',
        select: { visitor: true },
        resolve: ({ visitor }) => visitor.key,
      }),
      startedAt: t.expose('startedAt', { type: 'DateTime', description: 'Its first hit.' }),
      endedAt: t.expose('endedAt', { type: 'DateTime', description: 'Its last activity.' }),
      ...mapValues(attributes, (description, name) =>
        t.string({
          nullable: true,
          description,
          resolve: async ({ id }, _args, context) =>
            (await wholeSessions(context).load(id))?.[name] || null,
        }),
      ),
      hits: t.prismaConnection(
        {
          type: 'Hit',
          description: 'Its hits, in order.',
          ...pagedById,
          async resolve(query, { id: sessionId, siteId, startedAt, endedAt }, _args, context) {
            const asker = { caller: context.caller, site: await sites(context).load(siteId) };
            const within = (where: object) => ({
              where: { ...where, sessionId },
              orderBy: hitOrder,
            });
            return findPage(query, {
              find: (page, where) => database.hit.findMany({ ...page, ...within(where) }),
              findIds: (page, where) =>
                database.hit.findMany({ ...page, ...within(where), select: { id: true } }),
              sieve: await sieveFor(dependencies, asker, {
                from: sql`hits FINAL`,
                id: sql`id`,
                where: sql`at BETWEEN ${second(startedAt.getTime())} AND ${second(endedAt.getTime())}`,
              }),
            });
          },
        },
        { name: 'HitConnection' },
        { name: 'HitEdge' },
      ),
    }),
  });

  builder.prismaObjectField('Site', 'sessions', (t) =>
    t.prismaConnection(
      {
        type: SessionType,
        description: 'The sessions that began in a range, newest first. For analysts.',
        authScopes: siteNeeds('analyse'),
        ...pagedById,
        args: {
          range: t.arg({ type: DateRange, required: true, description: 'The days.' }),
          visitor: t.arg.id({ description: "Only this visitor's." }),
        },
        async resolve(query, site, { range, visitor }, { caller }) {
          const { start, end } = periodOf(range, site.timezone);
          await projector.catchUp(site.id);
          const within = (where: object) => ({
            where: {
              ...where,
              siteId: site.id,
              startedAt: { gte: new Date(start), lt: new Date(end) },
              ...(visitor != null && { visitor: { siteId: site.id, key: visitor } }),
            },
            orderBy: [{ startedAt: 'desc' as const }, { id: 'desc' as const }],
          });
          return findPage(query, {
            find: (page, where) => database.session.findMany({ ...page, ...within(where) }),
            findIds: (page, where) =>
              database.session.findMany({ ...page, ...within(where), select: { id: true } }),
            sieve: await sieveFor(
              dependencies,
              { caller, site },
              {
                from: sql`hits FINAL`,
                id: sql`session_id`,
                where: sql`at >= ${second(start)}`,
              },
            ),
          });
        },
      },
      { name: 'SessionConnection' },
      { name: 'SessionEdge' },
    ),
  );
}
