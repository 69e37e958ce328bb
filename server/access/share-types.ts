import type { EnumRef, ObjectRef } from '@pothos/core';
import { openToHolder, siteNeeds, type Builder, type SchemaTypes } from '../api/builder.ts';
import { termsOf } from '../api/caller.ts';
import { inIdOrder } from '../api/cursors.ts';
import { pagedById } from '../api/paging.ts';
import type { ShareTab, ShareTerms } from '../api/share.ts';
import type { Database, ShareLink } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import type { StatsTypes } from '../stats/schema/types.ts';
import { isOpen, MOVING_DAYS, rangeOf, tabsOf } from './share-terms.ts';

export interface ShareTypes {
  Tab: EnumRef<SchemaTypes, ShareTab>;
  Link: ObjectRef<SchemaTypes, ShareLink>;
}

export const descriptions = {
  name: 'Whom or what it is for. Readers do not see it.',
  tabs: 'The tabs that it shows.',
  range: `The range that the link opens on. Without one, the last ${MOVING_DAYS} days at any time.`,
  canChangeDate: 'Otherwise readers are held to the range and the one period before it.',
  filter: 'The `StatsFilter` that the link opens with.',
  canFilter: 'Otherwise the filter applies to every report, and readers can set none.',
};

function addShare(builder: Builder, database: Database, Tab: ShareTypes['Tab'], types: StatsTypes) {
  const Share = builder.objectRef<ShareTerms>('Share').implement({
    description: 'A share link as its reader sees it.',
    ...openToHolder,
    fields: (t) => ({
      site: t.prismaField({
        type: 'Site',
        description: 'The site that is shared.',
        resolve: (query, { siteId }) =>
          database.site.findUniqueOrThrow({ ...query, where: { id: siteId } }),
      }),
      tabs: t.field({ type: [Tab], description: descriptions.tabs, resolve: ({ tabs }) => tabs }),
      range: t.expose('range', { type: types.Range, description: 'The days that it opens on.' }),
      canChangeDate: t.exposeBoolean('canChangeDate', { description: descriptions.canChangeDate }),
      filter: t.expose('filter', { type: 'JSON', description: descriptions.filter }),
      canFilter: t.exposeBoolean('canFilter', { description: descriptions.canFilter }),
      showsToday: t.exposeBoolean('showsToday', {
        description: 'Whether `Site.today` and the live fields are open to it.',
      }),
    }),
  });

  builder.queryField('share', (t) =>
    t.field({
      type: Share,
      nullable: true,
      description: 'The share link that the caller came with; null for any other caller.',
      authScopes: { anyone: true },
      resolve: (_root, _args, { caller }) => termsOf(caller),
    }),
  );
}

export function addShareTypes(
  builder: Builder,
  { database, clock }: { database: Database; clock: Clock },
  types: StatsTypes,
): ShareTypes {
  const Tab = builder.enumType('ShareTab', {
    description: 'A tab that a link can show. Each comes with the traffic metrics of strict mode.',
    values: {
      DASHBOARD: { description: 'Pages, referrers, devices, goals, today and live.' },
      STATISTICS: { description: 'Pages and devices.' },
      SOURCES: { description: 'Referrers.' },
      SALES: { description: 'Sales metrics, products, the funnel and top performers.' },
    },
  });
  addShare(builder, database, Tab, types);

  const nullable = true;
  const Link = builder.prismaObject('ShareLink', {
    description: "A link that shows some of a site's reports to whoever has it.",
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Identifies the link. It is not a secret.' }),
      name: t.exposeString('name', { nullable, description: descriptions.name }),
      tabs: t.field({ type: [Tab], description: descriptions.tabs, resolve: tabsOf }),
      range: t.field({
        type: types.Range,
        nullable,
        description: descriptions.range,
        resolve: rangeOf,
      }),
      canChangeDate: t.exposeBoolean('canChangeDate', { description: descriptions.canChangeDate }),
      filter: t.expose('filter', { type: 'JSON', description: descriptions.filter }),
      canFilter: t.exposeBoolean('canFilter', { description: descriptions.canFilter }),
      hasPassword: t.boolean({
        description: 'Whether readers must give a password.',
        resolve: ({ passwordHash }) => passwordHash !== null,
      }),
      isActive: t.boolean({
        description: 'Whether it has neither expired nor been revoked.',
        resolve: (link) => isOpen(link, clock.now()),
      }),
      createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
      expiresAt: t.expose('expiresAt', {
        type: 'DateTime',
        nullable,
        description: 'When it stops working; null for never.',
      }),
      revokedAt: t.expose('revokedAt', {
        type: 'DateTime',
        nullable,
        description: 'When it was revoked, if it was.',
      }),
    }),
  });

  builder.prismaObjectField('Site', 'shareLinks', (t) =>
    t.prismaConnection(
      {
        type: Link,
        description: "The site's share links, newest first, ended ones included. For admins.",
        authScopes: siteNeeds('manage'),
        ...pagedById,
        resolve: (query, { id: siteId }) =>
          database.shareLink.findMany(inIdOrder(query, { siteId }, 'desc')),
      },
      { name: 'ShareLinkConnection' },
      { name: 'ShareLinkEdge' },
    ),
  );
  return { Tab, Link };
}
