import type { Builder } from '../api/builder.ts';
import { attempt, payloadType } from '../api/user-errors.ts';
import type { ShareLink } from '../record/record.ts';
import type { Clock } from '../shared/clock.ts';
import type { Catalogue } from '../stats/catalogue.ts';
import type { StatsTypes } from '../stats/schema/types.ts';
import type { Dependencies } from './access.ts';
import { PASSWORD_RULE } from './account.ts';
import { readShareLink } from './share-input.ts';
import type { CreatedShareLink } from './share-links.ts';
import { addShareTypes, descriptions } from './share-types.ts';

export function addShareSchema(
  builder: Builder,
  dependencies: Dependencies & { catalogue: Catalogue; clock: Clock },
  types: StatsTypes,
): void {
  const { access, sites } = dependencies;
  const { Tab, Link } = addShareTypes(builder, dependencies, types);

  const Expiry = builder.enumType('ShareExpiry', {
    description: 'How long a share link works.',
    values: {
      HOURS_24: { description: '24 hours.' },
      DAYS_7: { description: '7 days.' },
      DAYS_30: { description: '30 days.' },
      NEVER: { description: 'Until it is revoked.' },
    },
  });

  const Input = builder.inputType('ShareLinkInput', {
    description: 'A new share link.',
    fields: (t) => ({
      tabs: t.field({ type: [Tab], required: true, description: descriptions.tabs }),
      name: t.string({ description: descriptions.name }),
      expiry: t.field({ type: Expiry, description: '`DAYS_7` by default.' }),
      password: t.string({ description: `Readers must give it. ${PASSWORD_RULE}` }),
      range: t.field({ type: types.DateRange, description: descriptions.range }),
      canChangeDate: t.boolean({
        description: `${descriptions.canChangeDate} By default false if there is a range.`,
      }),
      filter: t.field({ type: types.StatsFilter, description: descriptions.filter }),
      canFilter: t.boolean({
        description: `${descriptions.canFilter} By default false if there is a filter.`,
      }),
    }),
  });

  const link = { type: Link, nullable: true, description: 'Null when refused.' } as const;
  const Created = payloadType<CreatedShareLink>(builder, 'ShareLinkCreatePayload', 'A new link.');
  builder.objectFields(Created, (t) => ({
    shareLink: t.field({ ...link, resolve: ({ result }) => result?.link }),
    token: t.string({
      nullable: true,
      description:
        'Shown once. The link is `/share#token=…`. Without a password, it is a bearer token like any other.',
      resolve: ({ result }) => result?.token,
    }),
  }));

  const Changed = payloadType<ShareLink>(builder, 'ShareLinkPayload', 'A link after a change.');
  builder.objectField(Changed, 'shareLink', (t) => t.expose('result', link));

  const Opened = payloadType<string>(builder, 'ShareLinkOpenPayload', 'A link just opened.');
  builder.objectField(Opened, 'token', (t) =>
    t.exposeString('result', {
      nullable: true,
      description: 'Send it as `Authorization: Bearer …`. It works as long as the link does.',
    }),
  );

  builder.mutationFields((t) => {
    const site = t.arg.string({ required: true, description: "The site's domain." });
    return {
      shareLinkCreate: t.field({
        type: Created,
        description: 'Makes a share link. For admins.',
        authScopes: { authenticated: true },
        args: { site, link: t.arg({ type: Input, required: true, description: 'Its terms.' }) },
        async resolve(_root, args, { caller }) {
          const found = await sites.authorise(caller, args.site, 'manage');
          const create = async (): Promise<CreatedShareLink> =>
            access.shareLinks.create(found.id, await readShareLink(found, args.link, dependencies));
          return attempt(create, 'link');
        },
      }),
      shareLinkRevoke: t.field({
        type: Changed,
        description: 'Stops a share link from working, for good, and ends its streams. For admins.',
        authScopes: { authenticated: true },
        args: { site, id: t.arg.id({ required: true, description: "The link's id." }) },
        async resolve(_root, args, { caller }) {
          const found = await sites.authorise(caller, args.site, 'manage');
          return attempt(() => access.shareLinks.revoke(found.id, args.id));
        },
      }),
      shareLinkOpen: t.field({
        type: Opened,
        description:
          "Trades a link's token and password for a bearer token. Guesses are throttled.",
        authScopes: { anyone: true },
        args: {
          token: t.arg.string({ required: true, description: 'From the link.' }),
          password: t.arg.string({ description: 'If the link has one.' }),
        },
        resolve: (_root, args, { clientIp }) =>
          attempt(() => access.shareLinks.open({ ...args, address: clientIp })),
      }),
    };
  });
}
