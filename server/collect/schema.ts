import type { EnumRef } from '@pothos/core';
import { openToHolder, siteNeeds, type Builder, type SchemaTypes } from '../api/builder.ts';
import { attempt, payloadType } from '../api/user-errors.ts';
import type { Database } from '../record/record.ts';
import { limits } from '../shared/limits.ts';
import { mapValues } from '../shared/objects.ts';
import type { Sites } from '../sites/sites.ts';
import type { Collector, DroppedHit, Receipt } from './collector.ts';
import { dropReasons, type DropReason } from './drops.ts';

interface Dependencies {
  database: Database;
  sites: Sites;
  collector: Collector;
}

export const eventDescriptions = {
  id: 'Your own id for it. Sending it again changes nothing.',
  name: `What happened, in at most ${limits.eventNameLength} characters.`,
  properties: `An object of at most ${limits.eventProperties} texts, numbers and booleans.`,
};

function addHitsRecord(
  builder: Builder,
  { sites, collector }: Dependencies,
  Reason: EnumRef<SchemaTypes, DropReason>,
): void {
  const HitEventInput = builder.inputType('HitEventInput', {
    description: 'Something that happened on a pageview.',
    fields: (t) => ({
      id: t.id({ required: true, description: eventDescriptions.id }),
      name: t.string({ required: true, description: eventDescriptions.name }),
      properties: t.field({ type: 'JSON', description: eventDescriptions.properties }),
      at: t.field({ type: 'DateTime', description: "By default, and at the earliest, the hit's." }),
    }),
  });

  const WebVitalsInput = builder.inputType('WebVitalsInput', {
    description: 'What a browser measured on a pageview. Of repeats, the greatest counts.',
    fields: (t) => ({
      lcp: t.float({ description: 'Largest Contentful Paint, in milliseconds.' }),
      inp: t.float({ description: 'Interaction to Next Paint, in milliseconds.' }),
      cls: t.float({ description: 'Cumulative Layout Shift.' }),
    }),
  });

  const HitInput = builder.inputType('HitInput', {
    description: 'One pageview.',
    fields: (t) => ({
      id: t.id({ required: true, description: 'Your own id for it, unique within the site.' }),
      url: t.string({ required: true, description: "The whole address, on a site's host." }),
      at: t.field({ type: 'DateTime', description: 'When it was viewed. Now by default.' }),
      visitor: t.id({
        description: 'Without it, the visitor is derived from `ip` and `userAgent`.',
      }),
      ip: t.string({ description: "The visitor's address, for the place. Never stored." }),
      userAgent: t.string({ description: 'For the device, browser and platform. Never stored.' }),
      referrer: t.string({ description: 'The address that led here.' }),
      timeOnPage: t.int({ description: 'Engaged milliseconds, as a running total.' }),
      pageId: t.string({ description: "The site's own id for the page." }),
      pageType: t.string({ description: "The site's own kind of page, such as `product`." }),
      events: t.field({ type: [HitEventInput], description: `At most ${limits.eventsPerHit}.` }),
      vitals: t.field({ type: WebVitalsInput, description: 'Its web vitals.' }),
    }),
  });

  const Dropped = builder.objectRef<DroppedHit>('DroppedHit').implement({
    description: 'A valid hit that is not counted.',
    ...openToHolder,
    fields: (t) => ({
      index: t.exposeInt('index', { description: 'Its place in `hits`, from 0.' }),
      reason: t.expose('reason', { type: Reason, description: 'Why.' }),
    }),
  });

  const Payload = payloadType<Receipt>(
    builder,
    'HitsRecordPayload',
    'Hits that are neither dropped nor named by an error are on disk.',
  );
  builder.objectField(Payload, 'dropped', (t) =>
    t.field({
      type: [Dropped],
      description: 'Such as those of bots, or on another host.',
      resolve: ({ result }) => result?.dropped ?? [],
    }),
  );

  builder.mutationField('hitsRecord', (t) =>
    t.field({
      type: Payload,
      description:
        'Records pageviews from a server. Sending an id again can only add events and raise its `timeOnPage` and `vitals`.',
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: 'The domain.' }),
        hits: t.arg({
          type: [HitInput],
          required: true,
          description: `At most ${limits.recordBatchHits}.`,
        }),
      },
      resolve: async (_mutation, args, { caller }) => {
        const site = await sites.authorise(caller, args.site, 'ingest');
        const payload = await attempt(() => collector.fromServer(site, args.hits), 'hits');
        const ofHits = (payload.result?.refused ?? []).map(({ index, refusal }) => ({
          code: refusal.code,
          message: refusal.message,
          field: ['hits', String(index), ...(refusal.field ?? [])],
        }));
        return { ...payload, userErrors: [...payload.userErrors, ...ofHits] };
      },
    }),
  );
}

export function addCollectSchema(builder: Builder, dependencies: Dependencies): void {
  const { database } = dependencies;
  const DropReasonType = builder.enumType('DropReason', {
    description: 'Why a valid hit is not counted.',
    values: mapValues(dropReasons, (description) => ({ description })),
  });

  addHitsRecord(builder, dependencies, DropReasonType);

  const DropCount = builder
    .objectRef<{ reason: DropReason; count: number }>('DropCount')
    .implement({
      description: 'How many hits were left out for one reason. Heartbeats count too.',
      ...openToHolder,
      fields: (t) => ({
        reason: t.expose('reason', { type: DropReasonType, description: 'Why.' }),
        count: t.expose('count', { type: 'Count', description: 'Since the site was added.' }),
      }),
    });

  builder.prismaObjectFields('Site', (t) => ({
    droppedHits: t.field({
      type: [DropCount],
      description: 'A counter for each reason. For admins.',
      authScopes: siteNeeds('manage'),
      resolve: async ({ id }) => {
        const rows = await database.droppedHits.findMany({ where: { siteId: id } });
        return (Object.keys(dropReasons) as DropReason[]).map((reason) => ({
          reason,
          count: Number(rows.find((row) => row.reason === reason)?.count ?? 0),
        }));
      },
    }),
  }));
}
