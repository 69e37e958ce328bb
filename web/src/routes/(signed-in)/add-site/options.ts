import { locale } from '$lib/format';
import { formatZone } from '$lib/format-day';

export const browserZone = new Intl.DateTimeFormat().resolvedOptions().timeZone;

// The supported zones leave out UTC, and aliases that a browser may report as its own.
export const zones = [...new Set(['UTC', browserZone, ...Intl.supportedValuesOf('timeZone')])]
  .sort()
  .map((zone) => ({ value: zone, label: formatZone(zone) }));

const currencyNames = new Intl.DisplayNames(locale, { type: 'currency' });

export const currencies = Intl.supportedValuesOf('currency').map((code) => ({
  value: code,
  label: `${code} · ${currencyNames.of(code)}`,
}));
