import { openToHolder, siteNeeds, type Builder } from '../../api/builder.ts';
import { attempt, payloadType } from '../../api/user-errors.ts';
import type { Layout } from '../layouts.ts';
import type { Dependencies } from './types.ts';

const ORDER = 'Row keys in the order wanted. Rows that it does not name follow in their own order.';
const HIDDEN = 'The keys of the rows not to show.';

export function addLayoutSchema(builder: Builder, { sites, marketplace }: Dependencies): void {
  const { layouts } = marketplace;
  const LayoutType = builder.objectRef<Layout>('MarketplaceLayout').implement({
    description: "How one person arranges the report's rows.",
    ...openToHolder,
    fields: (t) => ({
      order: t.exposeStringList('order', { description: ORDER }),
      hidden: t.exposeStringList('hidden', { description: HIDDEN }),
    }),
  });

  builder.prismaObjectField('Site', 'marketplaceLayout', (t) =>
    t.field({
      type: LayoutType,
      description: "The caller's layout. Both lists are empty until one is saved.",
      authScopes: siteNeeds('marketplace'),
      resolve: (site, _args, { caller }) => layouts.of(caller, site),
    }),
  );

  const Input = builder.inputType('MarketplaceLayoutInput', {
    description: 'A layout to save.',
    fields: (t) => ({
      order: t.stringList({ required: true, description: ORDER }),
      hidden: t.stringList({ required: true, description: HIDDEN }),
    }),
  });

  const Payload = payloadType<Layout>(builder, 'MarketplaceLayoutPayload', 'A changed layout.');
  builder.objectField(Payload, 'layout', (t) =>
    t.expose('result', { type: LayoutType, nullable: true, description: 'Null when refused.' }),
  );

  builder.mutationFields((t) => {
    const common = { type: Payload, authScopes: { authenticated: true } };
    const site = t.arg.string({ required: true, description: "The site's domain." });
    return {
      marketplaceLayoutSave: t.field({
        ...common,
        description: "Saves the signed-in person's layout.",
        args: { site, layout: t.arg({ type: Input, required: true, description: 'All of it.' }) },
        async resolve(_root, args, { caller }) {
          const found = await sites.authorise(caller, args.site, 'marketplace');
          return attempt(() => layouts.save(caller, found, args.layout), 'layout');
        },
      }),
      marketplaceLayoutReset: t.field({
        ...common,
        description: "Forgets the signed-in person's layout.",
        args: { site },
        async resolve(_root, args, { caller }) {
          const found = await sites.authorise(caller, args.site, 'marketplace');
          return attempt(() => layouts.reset(caller, found));
        },
      }),
    };
  });
}
