import { openToHolder, siteNeeds, type Builder } from '../../api/builder.ts';
import { attempt, payloadType } from '../../api/user-errors.ts';
import type { Connector } from '../../record/record.ts';
import type { Sites } from '../../sites/sites.ts';
import type { CustomIntegration } from '../connector-report.ts';
import type { Integrations } from '../integrations.ts';
import { descriptions, type PredefinedGoalType } from './registry.ts';

const reported = {
  version: "The connector's version.",
  checkoutPage: "The shop's checkout. It joins the site's `checkoutPages`.",
  shopPage: "The page that lists the shop's products. It joins the site's `shopPages`.",
  loadsEcommerce: 'Whether the connector sends carts and orders.',
  lastError: 'What last went wrong in the connector.',
};

export function addConnectorReport(
  builder: Builder,
  { integrations, sites }: { integrations: Integrations; sites: Sites },
  GoalType: PredefinedGoalType,
): void {
  const GoalInput = builder.inputType('PredefinedGoalInput', {
    description: 'A goal that a custom integration offers.',
    fields: (t) => ({
      id: t.id({ required: true, description: descriptions.id }),
      title: t.string({ description: `${descriptions.title} Its id by default.` }),
      type: t.field({ type: GoalType, required: true, description: descriptions.type }),
      hook: t.string({ description: descriptions.hook }),
      selector: t.string({ description: descriptions.selector }),
    }),
  });

  const CustomInput = builder.inputType('CustomIntegrationInput', {
    description: "An active integration that the site's own PHP has added or changed.",
    fields: (t) => ({
      key: t.string({ required: true, description: descriptions.key }),
      label: t.string({ required: true, description: descriptions.label }),
      enablesEcommerce: t.boolean({ description: descriptions.enablesEcommerce }),
      goals: t.field({ type: [GoalInput], description: descriptions.goals }),
    }),
  });

  const ReportInput = builder.inputType('ConnectorReportInput', {
    description: 'The whole state of a WordPress site. It replaces the report before it.',
    fields: (t) => ({
      version: t.string({ required: true, description: reported.version }),
      active: t.stringList({ description: "Keys of the registry's plugins that were detected." }),
      custom: t.field({ type: [CustomInput], description: 'Further active integrations.' }),
      checkoutPage: t.string({ description: `${reported.checkoutPage} A URL or a path.` }),
      shopPage: t.string({ description: `${reported.shopPage} A URL or a path.` }),
      currency: t.string({
        description:
          "The shop's. The first one reported becomes the site's, if that is still the default and there are no carts or orders.",
      }),
      loadsEcommerce: t.boolean({
        description: `${reported.loadsEcommerce} By default, whether an active integration enables that. Pages and currency count only then.`,
      }),
      lastError: t.string({ description: reported.lastError }),
    }),
  });

  builder.mutationField('connectorReport', (t) =>
    t.field({
      type: payloadType(
        builder,
        'ConnectorReportPayload',
        'A user error names a part that was left out. The rest is stored, unless the version or the length of a list is at fault.',
      ),
      description: 'Tells Footfall what the WordPress connector found. Open to an ingest key.',
      authScopes: { authenticated: true },
      args: {
        site: t.arg.string({ required: true, description: "The site's domain." }),
        report: t.arg({ type: ReportInput, required: true, description: 'What it found.' }),
      },
      async resolve(_root, args, { caller }) {
        const site = await sites.authorise(caller, args.site, 'ingest');
        const { result, userErrors } = await attempt(
          () => integrations.connectors.report(site, args.report),
          'report',
        );
        const leftOut = (result ?? []).map(({ code, message, field = [] }) => ({
          code,
          message,
          field: ['report', ...field],
        }));
        return { result, userErrors: [...userErrors, ...leftOut] };
      },
    }),
  );
}

export function addConnector(builder: Builder, integrations: Integrations): void {
  const nullable = true;
  const Active = builder
    .objectRef<CustomIntegration & { siteId: number }>('ActiveIntegration')
    .implement({
      description: 'A plugin that is active on the site, with all that it requires.',
      ...openToHolder,
      fields: (t) => ({
        key: t.exposeString('key', { description: descriptions.key }),
        label: t.exposeString('label', { description: descriptions.label }),
        lastSentAt: t.field({
          type: 'DateTime',
          nullable,
          description:
            'The time of its newest order, or of the newest completion of one of its goals.',
          resolve: (entry) => integrations.lastSentAt(entry.siteId, entry),
        }),
      }),
    });

  const ConnectorRef = builder.objectRef<Connector>('Connector').implement({
    description: 'What the WordPress connector last reported.',
    ...openToHolder,
    fields: (t) => ({
      version: t.exposeString('version', { description: reported.version }),
      reportedAt: t.expose('reportedAt', { type: 'DateTime', description: 'When it did so.' }),
      integrations: t.field({
        type: [Active],
        description: 'What is active.',
        resolve: (connector) =>
          integrations.connectors
            .activeIn(connector)
            .map((entry) => ({ ...entry, siteId: connector.siteId })),
      }),
      loadsEcommerce: t.exposeBoolean('loadsEcommerce', { description: reported.loadsEcommerce }),
      checkoutPage: t.exposeString('checkoutPage', {
        nullable,
        description: reported.checkoutPage,
      }),
      shopPage: t.exposeString('shopPage', { nullable, description: reported.shopPage }),
      currency: t.exposeString('currency', {
        nullable,
        description: "The shop's. While the site's differs, orders in it are refused.",
      }),
      lastError: t.exposeString('lastError', { nullable, description: reported.lastError }),
      lastErrorAt: t.expose('lastErrorAt', {
        type: 'DateTime',
        nullable,
        description: 'When that was first reported.',
      }),
    }),
  });

  builder.prismaObjectField('Site', 'connector', (t) =>
    t.field({
      type: ConnectorRef,
      nullable,
      description: 'Null until the WordPress connector has reported. For admins.',
      authScopes: siteNeeds('manage'),
      resolve: ({ id }) => integrations.connectors.find(id),
    }),
  );
}
