import { openToHolder, type Builder } from '../../api/builder.ts';
import { attempt, payloadType } from '../../api/user-errors.ts';
import { mapValues } from '../../shared/objects.ts';
import type { Erasure } from '../erase-visitor.ts';
import type { Dependencies } from './months.ts';

const counts: Record<keyof Erasure, string> = {
  hits: 'Hits taken out of reports, with their events and goal completions.',
  archivedHits: 'Rows taken out of archive files.',
  cartUpdates: 'Cart updates deleted, with their carts.',
  orders: 'Orders that stay in the sales figures, now without a visitor.',
};

export function addVisitorsSchema(builder: Builder, { archives, sites }: Dependencies): void {
  const ErasureType = builder.objectRef<Erasure>('Erasure').implement({
    description: 'What was found of a visitor. All are 0 for an unknown one.',
    ...openToHolder,
    fields: (t) =>
      mapValues(counts, (description, name) =>
        t.field({ type: 'Count', description, resolve: (erasure) => erasure[name] }),
      ),
  });

  const Erased = payloadType<Erasure>(builder, 'VisitorErasePayload', 'A finished erasure.');
  builder.objectField(Erased, 'erasure', (t) =>
    t.expose('result', { type: ErasureType, nullable: true, description: 'Null when refused.' }),
  );

  const Exported = payloadType<object>(builder, 'VisitorExportPayload', "A visitor's data.");
  builder.objectField(Exported, 'data', (t) =>
    t.field({
      type: 'JSON',
      nullable: true,
      description:
        'Lists of `hits`, `orders`, `cartUpdates` and `webhookOrders`. Null when refused.',
      resolve: ({ result }) => result,
    }),
  );

  builder.mutationFields((t) => {
    const common = {
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: "The site's domain." }),
        visitor: t.arg.id({
          required: true,
          description: 'The cookie `footfall_uid`, or a `Session.visitor`.',
        }),
      },
    };
    return {
      visitorExport: t.field({
        ...common,
        type: Exported,
        description: 'Gathers all that is stored about a visitor, archives included. For admins.',
        async resolve(_root, args, { caller }) {
          const site = await sites.authorise(caller, args.site, 'manage');
          return attempt(() => archives.exportVisitor(site, args.visitor));
        },
      }),
      visitorErase: t.field({
        ...common,
        type: Erased,
        description: 'Erases a visitor for good, from archives too. For admins.',
        async resolve(_root, args, { caller }) {
          const site = await sites.authorise(caller, args.site, 'manage');
          return attempt(() => archives.eraseVisitor(site, args.visitor));
        },
      }),
    };
  });
}
