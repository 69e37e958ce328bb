import type { Builder } from '../../api/builder.ts';
import { attempt, payloadType } from '../../api/user-errors.ts';
import {
  createIdentify,
  whoDescriptions,
  type IdentifyDependencies,
} from '../../collect/identify.ts';
import type { Sites } from '../../sites/sites.ts';
import type { HookFiring } from '../hook-firing.ts';

export function addHookFire(
  builder: Builder,
  dependencies: IdentifyDependencies & { hookFiring: HookFiring; sites: Sites },
): void {
  const { hookFiring, sites } = dependencies;
  const identify = createIdentify(dependencies);

  const Payload = payloadType<number[]>(
    builder,
    'HookFirePayload',
    'A hook that did not count has the user error `NO_GOAL`, `NO_SESSION` or `OTHER_PAGE`.',
  );
  builder.objectField(Payload, 'goalIds', (t) =>
    t.idList({
      description: 'The goals that it completed.',
      resolve: ({ result }) => result ?? [],
    }),
  );

  builder.mutationField('hookFire', (t) =>
    t.field({
      type: Payload,
      description:
        "Reports that a server-side hook ran for a visitor, and completes the hook goals listening to it on the visitor's latest hit. Sending it again with the same `at` changes nothing.",
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: "The site's domain." }),
        hook: t.arg.string({ required: true, description: "The hook's name." }),
        visitor: t.arg.id({ description: whoDescriptions.visitor }),
        ip: t.arg.string({ description: whoDescriptions.ip }),
        userAgent: t.arg.string({ description: whoDescriptions.userAgent }),
        at: t.arg({ type: 'DateTime', description: 'When it ran. Now by default.' }),
      },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'ingest');
        const { result, userErrors } = await attempt(async () =>
          hookFiring.fire(site, {
            hook: args.hook,
            at: args.at,
            visitor: await identify(site, args),
          }),
        );
        if (result && 'miss' in result) return { result: null, userErrors: [result.miss] };
        return { result: result?.goalIds ?? null, userErrors };
      },
    }),
  );
}
