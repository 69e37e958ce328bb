import { openToHolder, type Builder } from '../api/builder.ts';
import { attempt, payloadType } from '../api/user-errors.ts';
import { mapValues } from '../shared/objects.ts';
import type { Sites } from '../sites/sites.ts';
import type { Answer } from './requests.ts';
import { USUAL_SIGNATURE, type TelemetrySettings } from './settings.ts';
import { holds, type Telemetry, type TelemetryStatus } from './telemetry.ts';

interface Dependencies {
  telemetry: Telemetry;
  sites: Sites;
}

const authScopes = { owner: true };
const nullable = true;
const required = true;

const described = {
  isEnabled: 'Whether anything is sent. It starts off.',
  endpoint: 'Where payloads are posted. There is no default.',
  killSwitchUrl: 'A text file that is read before each monthly send, and can stop it.',
  signature: 'The value of the header `HTTP_X_BURST_SIGNATURE`.',
};

function addSettings(builder: Builder, { telemetry }: Dependencies): void {
  const Settings = builder.objectRef<TelemetrySettings>('TelemetrySettings').implement({
    description: 'Whether the installation sends anonymous usage figures, and where.',
    ...openToHolder,
    fields: (t) => ({
      isEnabled: t.exposeBoolean('isEnabled', { description: described.isEnabled }),
      endpoint: t.exposeString('endpoint', { nullable, description: described.endpoint }),
      killSwitchUrl: t.exposeString('killSwitchUrl', {
        nullable,
        description: described.killSwitchUrl,
      }),
      signature: t.exposeString('signature', { description: described.signature }),
    }),
  });

  builder.queryField('telemetry', (t) =>
    t.field({
      type: Settings,
      description: 'The settings of telemetry. For owners.',
      authScopes,
      resolve: () => telemetry.settings(),
    }),
  );

  const Input = builder.inputType('TelemetrySettingsInput', {
    description: 'All settings of telemetry.',
    fields: (t) => ({
      isEnabled: t.boolean({ required, description: described.isEnabled }),
      endpoint: t.string({ description: described.endpoint }),
      killSwitchUrl: t.string({ description: described.killSwitchUrl }),
      signature: t.string({
        required,
        defaultValue: USUAL_SIGNATURE,
        description: described.signature,
      }),
    }),
  });

  const Payload = payloadType<TelemetrySettings>(
    builder,
    'TelemetrySettingsPayload',
    'The settings of telemetry after a change.',
  );
  builder.objectField(Payload, 'settings', (t) =>
    t.expose('result', { type: Settings, nullable, description: 'Null when refused.' }),
  );

  builder.mutationField('telemetryUpdate', (t) =>
    t.field({
      type: Payload,
      description: 'Replaces the settings of telemetry, for all sites. For owners.',
      authScopes,
      args: { settings: t.arg({ type: Input, required, description: 'All of them.' }) },
      resolve: (_root, { settings }) => attempt(() => telemetry.update(settings), 'settings'),
    }),
  );
}

function addStatus(builder: Builder, { telemetry, sites }: Dependencies): void {
  const Hold = builder.enumType('TelemetryHold', {
    description: 'Why a site sends no telemetry.',
    values: mapValues(holds, (description, value) => ({ description, value })),
  });

  const Status = builder.objectRef<TelemetryStatus>('SiteTelemetry').implement({
    description: 'What telemetry says about one site, and when.',
    ...openToHolder,
    fields: (t) => ({
      hold: t.expose('hold', { type: Hold, nullable, description: 'Null when it sends.' }),
      offsetHours: t.exposeInt('offsetHours', {
        description: 'How long after the start of a month in UTC it sends. Drawn once.',
      }),
      nextSendAt: t.expose('nextSendAt', {
        type: 'DateTime',
        nullable,
        description: 'Null while there is a hold.',
      }),
      lastSendAt: t.expose('lastSendAt', {
        type: 'DateTime',
        nullable,
        description: 'When a monthly send was last accepted, or stopped on purpose.',
      }),
      lastOutcome: t.exposeString('lastOutcome', {
        nullable,
        description: 'How the last monthly attempt went.',
      }),
      payload: t.field({
        type: 'JSON',
        description: 'What a send would carry now. It is kept for a week.',
        resolve: ({ site }) => telemetry.payload(site),
      }),
    }),
  });

  builder.prismaObjectField('Site', 'telemetry', (t) =>
    t.field({
      type: Status,
      description: "The site's part in telemetry. For owners.",
      authScopes,
      resolve: (site) => telemetry.status(site),
    }),
  );

  const Payload = payloadType<TelemetryStatus>(
    builder,
    'SiteTelemetryPayload',
    "A site's telemetry after a change.",
  );
  builder.objectField(Payload, 'telemetry', (t) =>
    t.expose('result', { type: Status, nullable, description: 'Null when refused.' }),
  );

  builder.mutationField('telemetryCacheClear', (t) =>
    t.field({
      type: Payload,
      description: "Has a site's payload gathered afresh. For owners.",
      authScopes,
      args: { site: t.arg.string({ required, description: "The site's domain." }) },
      resolve: (_root, { site }) =>
        attempt(async () => telemetry.clearCache(await sites.require(site))),
    }),
  );
}

function addTest(builder: Builder, { telemetry, sites }: Dependencies): void {
  const Payload = payloadType<Answer>(builder, 'TelemetryTestPayload', 'How a test send went.');
  builder.objectFields(Payload, (t) => ({
    success: t.boolean({
      description: 'Whether the receiver answered with a 2xx status.',
      resolve: ({ result }) => result?.success ?? false,
    }),
    statusCode: t.int({
      nullable,
      description: 'Null without an answer.',
      resolve: ({ result }) => result?.statusCode,
    }),
    message: t.string({
      nullable,
      description: "The answer's `message`, else its status, or why none came. Null when refused.",
      resolve: ({ result }) => result?.message,
    }),
    data: t.field({
      type: 'JSON',
      nullable,
      description: 'The answer, if it is JSON.',
      resolve: ({ result }) => result?.data,
    }),
    endpoint: t.string({
      nullable,
      description: 'Where it went. Null when refused.',
      resolve: ({ result }) => result?.endpoint,
    }),
  }));

  builder.mutationField('telemetryTest', (t) =>
    t.field({
      type: Payload,
      description: "Posts a site's payload with `is_test`, unless the site has a hold. For owners.",
      authScopes,
      args: {
        site: t.arg.string({ required, description: "The site's domain." }),
        endpoint: t.arg.string({ description: 'Instead of the saved one.' }),
      },
      resolve: (_root, { site, endpoint }) =>
        attempt(async () => telemetry.sendTest(await sites.require(site), endpoint)),
    }),
  );
}

export function addTelemetrySchema(builder: Builder, dependencies: Dependencies): void {
  addSettings(builder, dependencies);
  addStatus(builder, dependencies);
  addTest(builder, dependencies);
}
