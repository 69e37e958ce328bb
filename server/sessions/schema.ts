import DataLoader from 'dataloader';
import { openToHolder, siteNeeds, type Builder } from '../api/builder.ts';
import { pagedById } from '../api/paging.ts';
import type { Projector } from '../projection/projector.ts';
import type { Database } from '../record/record.ts';
import { readWholeSessions, type WholeSession } from '../record/whole-sessions.ts';
import { badInput } from '../shared/errors.ts';
import { mapValues, memoise } from '../shared/objects.ts';
import type { Agent, Origin, Place } from '../shared/traffic.ts';
import { periodOf } from '../stats/period.ts';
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

export function addSessionsSchema(
  builder: Builder,
  { database, projector }: { database: Database; projector: Projector },
  { DateRange }: StatsTypes,
): void {
  addHitType(builder);
  const wholeSessions = memoise(
    () =>
      new DataLoader<number, WholeSession | undefined>(async (ids) => {
        const sessions = await readWholeSessions(database, [...ids]);
        return ids.map((id) => sessions.find((session) => session.id === id));
      }),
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
      hits: t.relatedConnection(
        'hits',
        { description: 'Its hits, in order.', ...pagedById, query: { orderBy: hitOrder } },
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
        async resolve(query, site, { range, visitor, before }) {
          const { start, end } = periodOf(range, site.timezone);
          await projector.catchUp(site.id);
          // Prisma answers a lost cursor with an empty page, and follows another site's.
          const id = query.cursor?.id;
          if (
            id !== undefined &&
            (await database.session.count({ where: { id, siteId: site.id } })) === 0
          ) {
            const argument = before ? 'before' : 'after';
            throw badInput(
              `${argument} names no session of this site; a late hit may have merged it. Start again.`,
              [argument],
            );
          }
          return database.session.findMany({
            ...query,
            where: {
              siteId: site.id,
              startedAt: { gte: new Date(start), lt: new Date(end) },
              ...(visitor != null && { visitor: { siteId: site.id, key: visitor } }),
            },
            orderBy: [{ startedAt: 'desc' }, { id: 'desc' }],
          });
        },
      },
      { name: 'SessionConnection' },
      { name: 'SessionEdge' },
    ),
  );
}
