import type { ObjectRef } from '@pothos/core';
import { openToHolder, siteNeeds, type Builder, type SchemaTypes } from '../api/builder.ts';
import { attempt, type Payload } from '../api/user-errors.ts';
import type { Site } from '../record/record.ts';
import { mapValues } from '../shared/objects.ts';
import { withoutNulls } from '../shared/validate.ts';
import { stringList, type Sites } from './sites.ts';

const lists = {
  hosts: 'Further domains whose pages count, each with its subdomains.',
  blockedIpRanges: 'Addresses and CIDR ranges whose hits are not counted.',
  excludedPaths: 'Paths that are not counted. A final `*` matches any rest.',
  checkoutPages: 'Paths that count as the checkout, besides pages of type `checkout`.',
  shopPages: 'Paths that list products, besides pages of type `shop`.',
  searchParameters: 'URL parameters, such as `q`, whose value is sent as the event `Site search`.',
};

const switches = {
  cookieless: 'Tell visitors apart by a daily hash instead of a cookie.',
  waitForConsent: 'Store and send nothing until the page calls `footfall.consent(true)`.',
  respectDoNotTrack: 'Leave out browsers that send Do Not Track.',
  respectGlobalPrivacyControl: 'Leave out browsers that send Global Privacy Control.',
  hashRouting: 'Count `/#/about` as a page of its own.',
  trackTaggedElements: 'Send the event that the attribute `data-footfall-event` names.',
  trackOutboundLinks: 'Send the event `Outbound link` for a click that leads to another site.',
  trackDownloads: 'Send the event `Download` for a click on a link to a file.',
  trackForms: 'Send the event `Form submission`, without what was typed.',
  trackNotFound: 'Send the event `Page not found` on 404 pages.',
  trackWebVitals: 'Measure LCP, INP and CLS.',
};

const bounceThreshold = 'A single pageview of at most this many milliseconds is a bounce.';

export function addSiteSettings(
  builder: Builder,
  sites: Sites,
  SitePayload: ObjectRef<SchemaTypes, Payload<Site>>,
): void {
  const SiteSettings = builder.objectRef<Site>('SiteSettings').implement({
    description: 'What a site counts, and how.',
    ...openToHolder,
    fields: (t) => ({
      ...mapValues(lists, (description, name) =>
        t.stringList({ description, resolve: (site) => stringList(site[name]) }),
      ),
      ...mapValues(switches, (description, name) => t.exposeBoolean(name, { description })),
      bounceThreshold: t.exposeInt('bounceThreshold', { description: bounceThreshold }),
    }),
  });

  builder.prismaObjectField('Site', 'settings', (t) =>
    t.field({
      type: SiteSettings,
      description: 'For admins.',
      authScopes: siteNeeds('manage'),
      resolve: (site) => site,
    }),
  );

  const SiteSettingsInput = builder.inputType('SiteSettingsInput', {
    description: 'Settings to change. A field that is left out stays as it is.',
    fields: (t) => ({
      timezone: t.string({ description: 'An IANA zone. Past reports follow it too.' }),
      currency: t.string({ description: 'An ISO 4217 code. It is fixed once there are orders.' }),
      ...mapValues(lists, (description) => t.stringList({ description })),
      ...mapValues(switches, (description) => t.boolean({ description })),
      bounceThreshold: t.int({ description: bounceThreshold }),
    }),
  });

  builder.mutationField('siteUpdate', (t) =>
    t.field({
      type: SitePayload,
      description: 'Changes the settings of a site. For admins.',
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: 'The domain.' }),
        settings: t.arg({ type: SiteSettingsInput, required: true, description: 'The changes.' }),
      },
      resolve: async (_mutation, args, { caller }) => {
        const site = await sites.authorise(caller, args.site, 'manage');
        return attempt(() => sites.update(site, withoutNulls(args.settings)), 'settings');
      },
    }),
  );
}
