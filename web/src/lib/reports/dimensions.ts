import { locale } from '$lib/format';
import type { Dimension } from '$lib/generated/graphql';
import type { LucideIcon } from '@lucide/svelte';
import CircleQuestionMark from '@lucide/svelte/icons/circle-question-mark';
import Monitor from '@lucide/svelte/icons/monitor';
import Smartphone from '@lucide/svelte/icons/smartphone';
import Tablet from '@lucide/svelte/icons/tablet';

/** A row's name, and the icon or emoji before it. */
export interface RowLabel {
  text: string;
  mark?: LucideIcon | string;
}

export interface DimensionView {
  by: Dimension;
  title: string;
  label(key: string | null): RowLabel;
  /** Strict mode refuses it. */
  hiddenFromViewers?: boolean;
}

const unknown = { text: 'Unknown', mark: CircleQuestionMark };
const regions = new Intl.DisplayNames(locale, { type: 'region' });
const FLAG_LETTER_OFFSET = 0x1f1e6 - 'A'.charCodeAt(0);

function country(code: string | null): RowLabel {
  if (!code || !/^[A-Z]{2}$/.test(code)) return unknown;
  const flag = [...code].map((letter) => letter.charCodeAt(0) + FLAG_LETTER_OFFSET);
  return { text: regions.of(code) ?? code, mark: String.fromCodePoint(...flag) };
}

const devices = new Map<string | null, RowLabel>([
  ['desktop', { text: 'Desktop', mark: Monitor }],
  ['mobile', { text: 'Mobile', mark: Smartphone }],
  ['tablet', { text: 'Tablet', mark: Tablet }],
  ['other', { text: 'Other', mark: CircleQuestionMark }],
]);

export const dimensions: DimensionView[] = [
  { by: 'PAGE_URL', title: 'Top pages', label: (key) => ({ text: key ?? unknown.text }) },
  { by: 'REFERRER', title: 'Referrers', label: (key) => ({ text: key ?? 'Direct or unknown' }) },
  { by: 'COUNTRY_CODE', title: 'Countries', label: country, hiddenFromViewers: true },
  { by: 'DEVICE', title: 'Devices', label: (key) => devices.get(key) ?? unknown },
];
