import type { Site } from '../record/record.ts';
import type { TelemetryPayload } from './payload.ts';

type Consent = boolean | undefined | Promise<boolean | undefined>;

export interface TelemetryHooks {
  /** Runs at the start of each month in UTC, whether telemetry is on or not. */
  monthly?(): unknown;
  /** `false` keeps the site off the schedule, so that nothing about it is gathered or sent. */
  scheduleTelemetry?(site: Site): Consent;
  /** Gets a copy of what is about to be sent. `false` stops this one send. */
  beforeTelemetrySend?(payload: TelemetryPayload, site: Site): Consent;
}
