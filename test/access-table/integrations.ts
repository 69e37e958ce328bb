import {
  admins,
  authenticated,
  insiders,
  readers,
  type AccessTable,
} from '../support/access-table.ts';

export default {
  rows: [
    [authenticated, 'Query', 'integrationRegistry'],
    [
      authenticated,
      'Integration',
      'detection enablesEcommerce goals isAdminOnly key label requires',
    ],
    [authenticated, 'PredefinedGoal', 'hook id selector title type'],
    [['ingest', ...admins], 'Mutation', 'connectorReport'],
    [insiders, 'Site', 'predefinedGoals'],
    [readers, 'GoalOffer', 'goal hook id integration selector title type'],
    [admins, 'Site', 'connector webhooks'],
    [
      admins,
      'Connector',
      `checkoutPage currency integrations lastError lastErrorAt loadsEcommerce reportedAt shopPage
       version`,
    ],
    [admins, 'ActiveIntegration', 'key label lastSentAt'],
    [admins, 'Mutation', 'predefinedGoalAdd webhookDelete webhookSecretSet'],
    [admins, 'WebhookSecretSetPayload', 'secret'],
    [
      admins,
      'Webhook',
      `hasSecret label lastError lastErrorAt lastOutcome lastRefusal lastRefusalAt lastSentAt path
       platform`,
    ],
  ],
  async prepare({ server, site }) {
    await server.app.integrations.connectors.report(site, { version: '1', active: ['ws-form'] });
    await server.app.integrations.addPredefined(site, 'wsf_submit');
  },
  args: {
    'Mutation.connectorReport': () => ({ report: { version: '1', active: ['ws-form'] } }),
    'Mutation.predefinedGoalAdd': () => ({ id: 'wsf_submit' }),
  },
} satisfies AccessTable;
