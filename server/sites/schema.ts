import { siteNeeds, type Builder } from '../api/builder.ts';
import { may, ownsInstallation, type Caller } from '../api/caller.ts';
import { pagedByText } from '../api/paging.ts';
import { attempt, payloadType } from '../api/user-errors.ts';
import type { Database, Site } from '../record/record.ts';
import { withoutNulls } from '../shared/validate.ts';
import { addSiteSettings } from './settings-schema.ts';
import type { Sites } from './sites.ts';

function viewableBy(caller: Caller): { id?: { in: number[] } } {
  if (ownsInstallation(caller)) return {};
  const ids = 'sites' in caller ? [...caller.sites.keys()] : [];
  return { id: { in: ids.filter((id) => may(caller, id, 'view')) } };
}

export function addSitesSchema(
  builder: Builder,
  { database, sites }: { database: Database; sites: Sites },
): void {
  const authScopes = siteNeeds('view');

  const SiteType = builder.prismaObject('Site', {
    description: 'A website or shop, with its reports and settings.',
    fields: (t) => ({
      id: t.exposeID('id', { authScopes, description: 'Never changes.' }),
      domain: t.exposeString('domain', { authScopes, description: 'Lower case, without `www.`.' }),
      timezone: t.exposeString('timezone', {
        authScopes,
        description: 'The IANA zone that days, weeks and months follow.',
      }),
      currency: t.exposeString('currency', {
        authScopes,
        description: 'The base currency, ISO 4217.',
      }),
      isDemo: t.exposeBoolean('isDemo', {
        authScopes,
        description: 'Whether its data is made up.',
      }),
    }),
  });

  builder.queryFields((t) => ({
    site: t.field({
      type: SiteType,
      nullable: true,
      description: 'One site. An unknown domain is null for an owner, and refused for anyone else.',
      authScopes: { authenticated: true },
      args: { domain: t.arg.string({ required: true, description: 'Such as `example.com`.' }) },
      resolve: async (_query, { domain }, { caller }) => {
        const site = await (ownsInstallation(caller)
          ? sites.findLatest(domain)
          : sites.authorise(caller, domain, 'view'));
        // Pothos loads relations onto the object, which must not reach the cached row.
        return site && { ...site };
      },
    }),
    sites: t.prismaConnection(
      {
        type: 'Site',
        ...pagedByText('domain'),
        description: 'The sites that the caller may view, by domain.',
        authScopes: { authenticated: true },
        resolve: (query, _query, _args, { caller }) =>
          database.site.findMany({
            ...query,
            where: viewableBy(caller),
            orderBy: { domain: 'asc' },
          }),
      },
      { name: 'SiteConnection' },
      { name: 'SiteEdge' },
    ),
  }));

  const SitePayload = payloadType<Site>(builder, 'SitePayload', 'The result of saving a site.');
  builder.objectField(SitePayload, 'site', (t) =>
    t.expose('result', { type: SiteType, nullable: true, description: 'The site as saved.' }),
  );

  const SiteInput = builder.inputType('SiteInput', {
    description: 'A new site.',
    fields: (t) => ({
      domain: t.string({ required: true, description: 'Its subdomains count as well.' }),
      timezone: t.string({ description: 'An IANA zone. UTC by default.' }),
      currency: t.string({ description: 'An ISO 4217 code. USD by default.' }),
    }),
  });

  builder.mutationField('siteCreate', (t) =>
    t.field({
      type: SitePayload,
      description: 'Adds a site. For owners.',
      authScopes: { owner: true },
      args: { site: t.arg({ type: SiteInput, required: true, description: 'The new site.' }) },
      resolve: (_mutation, { site }) => attempt(() => sites.create(withoutNulls(site)), 'site'),
    }),
  );

  addSiteSettings(builder, sites, SitePayload);
}
