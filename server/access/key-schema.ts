import { openToHolder, siteNeeds, type Builder } from '../api/builder.ts';
import { inIdOrder } from '../api/cursors.ts';
import { pagedById } from '../api/paging.ts';
import { attempt, payloadType } from '../api/user-errors.ts';
import type { Key } from '../record/record.ts';
import type { Dependencies } from './access.ts';
import type { CreatedKey } from './keys.ts';
import { MARKETPLACE_GRANT, SALES_GRANT, type RoleRef } from './role-schema.ts';

export function addKeySchema(
  builder: Builder,
  { access: { keys }, sites, database }: Dependencies,
  Role: RoleRef,
): void {
  const KeyType = builder.prismaObject('Key', {
    description: 'A bearer token for one site, with one role.',
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Identifies the key. It is not a secret.' }),
      name: t.exposeString('name', { description: 'What the key is for.' }),
      role: t.expose('role', { type: Role, description: 'What the key may do.' }),
      prefix: t.exposeString('prefix', { description: 'The first characters of the token.' }),
      salesGrant: t.exposeBoolean('salesGrant', { description: SALES_GRANT }),
      marketplaceGrant: t.exposeBoolean('marketplaceGrant', { description: MARKETPLACE_GRANT }),
      createdAt: t.expose('createdAt', { type: 'DateTime', description: 'When it was made.' }),
      revokedAt: t.expose('revokedAt', {
        type: 'DateTime',
        nullable: true,
        description: 'When it was revoked; null while it works.',
      }),
    }),
  });

  builder.prismaObjectFields('Site', (t) => ({
    keys: t.prismaConnection(
      {
        type: KeyType,
        description: "The site's keys, oldest first, revoked ones included. For admins.",
        authScopes: siteNeeds('manage'),
        ...pagedById,
        resolve: (query, site) =>
          database.key.findMany(inIdOrder(query, { siteId: site.id }, 'asc')),
      },
      { name: 'KeyConnection' },
      { name: 'KeyEdge' },
    ),
  }));

  const KeyInput = builder.inputType('KeyInput', {
    description: 'A new key.',
    fields: (t) => ({
      name: t.string({ required: true, description: 'What the key is for.' }),
      role: t.field({ type: Role, required: true, description: 'What the key may do.' }),
      salesGrant: t.boolean({ description: SALES_GRANT }),
      marketplaceGrant: t.boolean({ description: MARKETPLACE_GRANT }),
    }),
  });

  const KeyCreatePayload = payloadType<CreatedKey>(builder, 'KeyCreatePayload', 'A key just made.');
  builder.objectFields(KeyCreatePayload, (t) => ({
    key: t.field({
      type: KeyType,
      nullable: true,
      description: 'The key; null when refused.',
      resolve: ({ result }) => result?.key,
    }),
    token: t.string({
      nullable: true,
      description: 'Shown once. Send it as `Authorization: Bearer …`.',
      resolve: ({ result }) => result?.token,
    }),
  }));

  const KeyPayload = payloadType<Key>(builder, 'KeyPayload', 'The outcome of changing a key.');
  builder.objectField(KeyPayload, 'key', (t) =>
    t.field({
      type: KeyType,
      nullable: true,
      description: 'The key; null when refused.',
      resolve: ({ result }) => result,
    }),
  );

  builder.mutationFields((t) => ({
    keyCreate: t.field({
      type: KeyCreatePayload,
      description: 'Makes a key for a site. For admins.',
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: "The site's domain." }),
        key: t.arg({ type: KeyInput, required: true, description: 'Its name and rights.' }),
      },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'manage');
        return attempt(() => keys.create(site.id, args.key), 'key');
      },
    }),
    keyRevoke: t.field({
      type: KeyPayload,
      description: 'Stops a key from working, for good. For admins.',
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: "The site's domain." }),
        id: t.arg.id({ required: true, description: "The key's id." }),
      },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'manage');
        return attempt(() => keys.revoke(site.id, args.id));
      },
    }),
  }));
}
