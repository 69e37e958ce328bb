import { openToHolder, siteNeeds, type Builder } from '../../api/builder.ts';
import type { Clock } from '../../shared/clock.ts';
import { devices } from '../../shared/traffic.ts';
import { leader, summariseDevices, type DeviceSummary } from '../cards.ts';
import { totals } from '../figures.ts';
import { dayAt } from '../period.ts';
import type { Scope } from '../report.ts';
import type { Stats } from '../stats.ts';
import { selectedMetrics } from './metrics.ts';
import type { StatsTypes } from './types.ts';

export function addToday(
  builder: Builder,
  { stats, clock }: { stats: Stats; clock: Clock },
  types: StatsTypes,
): void {
  const Today = builder.objectRef<Scope>('Today').implement({
    description: "What has happened since the site's midnight.",
    ...openToHolder,
    fields: (t) => ({
      date: t.field({
        type: 'Date',
        description: "The day, in the site's time zone.",
        resolve: ({ period }) => period.range.from,
      }),
      totals: t.field({
        type: types.Metrics,
        description: 'Over the day so far.',
        resolve: (scope, _args, context, info) =>
          totals(stats.of(context), { scope, metrics: selectedMetrics(info) }),
      }),
      topPage: t.field({
        type: types.Leader,
        nullable: true,
        description: 'The page with the most pageviews.',
        resolve: (scope, _args, context) => leader(stats.of(context), { scope }, 'pageUrl'),
      }),
      topReferrer: t.field({
        type: types.Leader,
        nullable: true,
        description: 'The referrer that brought the most pageviews, leaving out direct traffic.',
        resolve: (scope, _args, context) => leader(stats.of(context), { scope }, 'referrer'),
      }),
    }),
  });

  builder.prismaObjectField('Site', 'today', (t) =>
    t.field({
      type: Today,
      description: 'The day so far.',
      authScopes: siteNeeds('view', { links: 'withToday' }),
      resolve(site, _args, { caller }) {
        const day = dayAt(clock.now(), site.timezone);
        return stats.scope(caller, site, { range: { from: day, to: day } });
      },
    }),
  );
}

export function addDevices(builder: Builder, stats: Stats, types: StatsTypes): void {
  const Summary = builder.objectRef<DeviceSummary>('DeviceSummary').implement({
    description: 'One class of device.',
    ...openToHolder,
    fields: (t) => ({
      device: t.exposeString('device', { description: `One of ${devices.join(', ')}.` }),
      deviceId: t.id({
        description: 'For the filter `deviceId`.',
        resolve: ({ device }) => devices.indexOf(device) + 1,
      }),
      pageviews: t.expose('pageviews', { type: 'Count', description: 'Hits on such devices.' }),
      share: t.exposeFloat('share', {
        nullable: true,
        description: 'As a percentage of all pageviews; null without any.',
      }),
      browser: t.exposeString('browser', {
        nullable: true,
        description: 'The browser with the most of these pageviews.',
      }),
      platform: t.exposeString('platform', {
        nullable: true,
        description: 'The operating system with the most of these pageviews.',
      }),
    }),
  });

  builder.objectField(types.Stats, 'devices', (t) =>
    t.field({
      type: [Summary],
      description: 'Each class of device, with its commonest browser and operating system.',
      authScopes: ({ site }) => siteNeeds('view', { links: 'withDashboard' })(site),
      resolve: (scope, _args, context) => summariseDevices(stats.of(context), scope),
    }),
  );
}
