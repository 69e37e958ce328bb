import { openToHolder, siteNeeds, type Builder } from '../api/builder.ts';
import { inIdOrder } from '../api/cursors.ts';
import { pagedById } from '../api/paging.ts';
import { attempt, payloadType } from '../api/user-errors.ts';
import type { Member } from '../record/record.ts';
import type { Dependencies } from './access.ts';
import { MARKETPLACE_GRANT, SALES_GRANT, type RoleRef } from './role-schema.ts';

export function addMemberSchema(
  builder: Builder,
  { access: { members }, sites, database }: Dependencies,
  Role: RoleRef,
): void {
  const MemberType = builder.prismaObject('Member', {
    description: "A person's access to one site.",
    ...openToHolder,
    fields: (t) => ({
      id: t.exposeID('id', { description: 'Identifies the membership, not the user.' }),
      user: t.relation('user', { description: 'Who it is.' }),
      role: t.expose('role', { type: Role, description: 'What they may do.' }),
      salesGrant: t.exposeBoolean('salesGrant', { description: SALES_GRANT }),
      marketplaceGrant: t.exposeBoolean('marketplaceGrant', { description: MARKETPLACE_GRANT }),
    }),
  });

  builder.prismaObjectField('Site', 'members', (t) =>
    t.prismaConnection(
      {
        type: MemberType,
        description: 'Who has access besides the owner, oldest first. For admins.',
        authScopes: siteNeeds('manage'),
        ...pagedById,
        resolve: (query, { id: siteId }) =>
          database.member.findMany(inIdOrder(query, { siteId }, 'asc')),
      },
      { name: 'MemberConnection' },
      { name: 'MemberEdge' },
    ),
  );

  const MemberPayload = payloadType<Member>(builder, 'MemberPayload', 'A member just changed.');
  builder.objectField(MemberPayload, 'member', (t) =>
    t.field({
      type: MemberType,
      nullable: true,
      description: 'The member; null when refused.',
      resolve: ({ result }) => result,
    }),
  );

  builder.mutationFields((t) => ({
    memberUpdate: t.field({
      type: MemberPayload,
      description: "Replaces a member's role and grants, from their next request on. For admins.",
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: "The site's domain." }),
        id: t.arg.id({ required: true, description: "The member's id." }),
        role: t.arg({ type: Role, required: true, description: 'What they may do.' }),
        salesGrant: t.arg.boolean({ description: SALES_GRANT }),
        marketplaceGrant: t.arg.boolean({ description: MARKETPLACE_GRANT }),
      },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'manage');
        return attempt(() => members.update(site.id, args.id, args));
      },
    }),
    memberRemove: t.field({
      type: payloadType(builder, 'MemberRemovePayload', 'The outcome of removing a member.'),
      description: "Ends a member's access to the site. Their account stays. For admins.",
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: "The site's domain." }),
        id: t.arg.id({ required: true, description: "The member's id." }),
      },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'manage');
        return attempt(() => members.remove(site.id, args.id));
      },
    }),
  }));
}
