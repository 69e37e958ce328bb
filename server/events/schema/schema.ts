import type { Builder } from '../../api/builder.ts';
import { attempt, payloadType } from '../../api/user-errors.ts';
import { whoDescriptions } from '../../collect/identify.ts';
import { eventDescriptions } from '../../collect/schema.ts';
import { NO_SESSION } from '../../projection/current-hit.ts';
import type { Sites } from '../../sites/sites.ts';
import type { StatsTypes } from '../../stats/schema/types.ts';
import type { Stats } from '../../stats/stats.ts';
import type { EventRecorder } from '../recorder.ts';
import { addEventReport } from './report.ts';

export function addEventsSchema(
  builder: Builder,
  { stats, sites, eventRecorder }: { stats: Stats; sites: Sites; eventRecorder: EventRecorder },
  types: StatsTypes,
): void {
  addEventReport(builder, stats, types);

  const EventInput = builder.inputType('EventInput', {
    description: 'Something that a visitor did, as your server saw it.',
    fields: (t) => ({
      id: t.id({ required: true, description: eventDescriptions.id }),
      name: t.string({ required: true, description: eventDescriptions.name }),
      properties: t.field({ type: 'JSON', description: eventDescriptions.properties }),
      at: t.field({ type: 'DateTime', description: 'When it happened. Now by default.' }),
      visitor: t.id({ description: whoDescriptions.visitor }),
      ip: t.string({ description: whoDescriptions.ip }),
      userAgent: t.string({ description: whoDescriptions.userAgent }),
    }),
  });

  builder.mutationField('eventRecord', (t) =>
    t.field({
      type: payloadType(
        builder,
        'EventRecordPayload',
        'An event without a pageview to belong to has the user error `NO_SESSION`.',
      ),
      description:
        "Records an event on the visitor's latest hit. To send the hit along, use `hitsRecord`.",
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: 'The domain.' }),
        event: t.arg({ type: EventInput, required: true, description: 'The event.' }),
      },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'ingest');
        const payload = await attempt(() => eventRecorder.record(site, args.event), 'event');
        if (payload.result !== false) return payload;
        return { result: null, userErrors: [{ ...NO_SESSION, field: ['event', 'visitor'] }] };
      },
    }),
  );
}
