import type { EnumRef } from '@pothos/core';
import { siteNeeds, type Builder, type SchemaTypes } from '../api/builder.ts';
import { accessTo, denial, may } from '../api/caller.ts';
import type { Role } from '../record/record.ts';

export type RoleRef = EnumRef<SchemaTypes, Role, Role>;

export const SALES_GRANT = 'Lets a viewer read sales too.';
export const MARKETPLACE_GRANT = 'Lets a viewer read marketplace reports too.';

export function addRoleSchema(builder: Builder): RoleRef {
  const RoleType = builder.enumType('Role', {
    description: 'What a person or a key may do on a site.',
    values: {
      ADMIN: { description: 'Everything on the site.' },
      ANALYST: { description: 'Every report, no changes.' },
      VIEWER: { description: 'The basic traffic reports, and whatever is granted besides.' },
      INGEST: { description: 'Records data, and reads no reports. For keys only.' },
    },
  });

  builder.prismaObjectField('Site', 'role', (t) =>
    t.field({
      type: RoleType,
      description: "The caller's role on this site.",
      authScopes: { authenticated: true },
      resolve(site, _args, { caller }) {
        const access = accessTo(caller, site.id);
        if (!access) throw denial(caller, 'Site.role');
        return access.role;
      },
    }),
  );

  builder.prismaObjectFields('Site', (t) => ({
    hasSalesGrant: t.boolean({
      description: 'Whether the caller may read sales, by role or by grant.',
      authScopes: siteNeeds('view'),
      resolve: ({ id }, _args, { caller }) => may(caller, id, 'sales'),
    }),
    hasMarketplaceGrant: t.boolean({
      description: 'Whether the caller may read marketplace reports, by role or by grant.',
      authScopes: siteNeeds('view'),
      resolve: ({ id }, _args, { caller }) => may(caller, id, 'marketplace'),
    }),
  }));

  return RoleType;
}
