import { z } from 'zod';
import type { Database } from '../record/record.ts';
import { limits } from '../shared/limits.ts';
import { text, validate } from '../shared/validate.ts';

const NAME = 'telemetry';
export const USUAL_SIGNATURE = 'footfall';

export const webAddress = text(limits.urlLength)
  .trim()
  .pipe(z.url({ protocol: /^https?$/, error: 'Must be an http or https URL' }))
  .refine(
    (url) => !URL.canParse(url) || new URL(url).username + new URL(url).password === '',
    'Must not hold a user or password',
  );

const settingsShape = z
  .object({
    isEnabled: z.boolean(),
    endpoint: webAddress.nullable().default(null),
    killSwitchUrl: webAddress.nullable().default(null),
    signature: text(limits.labelLength)
      .trim()
      .regex(/^[ -~]+$/, 'Must be one line of ASCII')
      .default(USUAL_SIGNATURE),
  })
  .refine(({ isEnabled, endpoint }) => !isEnabled || endpoint !== null, {
    path: ['endpoint'],
    error: 'Name where to send it. There is no default.',
  });

export type TelemetrySettings = z.output<typeof settingsShape>;
export type SettingsInput = z.input<typeof settingsShape>;

export async function readSettings(database: Database): Promise<TelemetrySettings> {
  const stored = await database.setting.findUnique({ where: { name: NAME } });
  return settingsShape.parse(stored ? JSON.parse(stored.value) : { isEnabled: false });
}

export async function saveSettings(
  database: Database,
  input: SettingsInput,
): Promise<TelemetrySettings> {
  const settings = validate(settingsShape, input);
  const value = JSON.stringify(settings);
  await database.setting.upsert({
    where: { name: NAME },
    create: { name: NAME, value },
    update: { value },
  });
  return settings;
}
