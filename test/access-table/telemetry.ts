import { owners, type AccessTable } from '../support/access-table.ts';

export default {
  rows: [
    [owners, 'Query', 'telemetry'],
    [owners, 'Site', 'telemetry'],
    [owners, 'TelemetrySettings', 'endpoint isEnabled killSwitchUrl signature'],
    [owners, 'SiteTelemetry', 'hold lastOutcome lastSendAt nextSendAt offsetHours payload'],
    [owners, 'TelemetrySettingsPayload', 'settings'],
    [owners, 'SiteTelemetryPayload', 'telemetry'],
    [owners, 'TelemetryTestPayload', 'data endpoint message statusCode success'],
    [owners, 'Mutation', 'telemetryCacheClear telemetryTest telemetryUpdate'],
  ],
} satisfies AccessTable;
