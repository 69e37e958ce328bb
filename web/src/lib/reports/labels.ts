import { locale } from '$lib/format';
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

const regions = new Intl.DisplayNames(locale, { type: 'region' });
const FLAG_LETTER_OFFSET = 0x1f1e6 - 'A'.charCodeAt(0);

function country(code: string): RowLabel {
  if (!/^[A-Z]{2}$/.test(code)) return { text: code };
  const flag = [...code].map((letter) => letter.charCodeAt(0) + FLAG_LETTER_OFFSET);
  return { text: regions.of(code) ?? code, mark: String.fromCodePoint(...flag) };
}

const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

const deviceMarks = new Map([
  ['desktop', Monitor],
  ['mobile', Smartphone],
  ['tablet', Tablet],
]);

const continents = new Map([
  ['AF', 'Africa'],
  ['AN', 'Antarctica'],
  ['AS', 'Asia'],
  ['EU', 'Europe'],
  ['NA', 'North America'],
  ['OC', 'Oceania'],
  ['SA', 'South America'],
]);

/** For the dimensions whose values are codes. Any other value shows as it is. */
const spellings = new Map<string, (value: string) => RowLabel>([
  ['countryCode', country],
  ['continentCode', (code) => ({ text: continents.get(code) ?? code })],
  [
    'device',
    (name) => ({ text: capitalised(name), mark: deviceMarks.get(name) ?? CircleQuestionMark }),
  ],
  ['channel', (name) => ({ text: name === 'ai' ? 'AI assistants' : capitalised(name) })],
]);

export function labelOf(dimension: string, value: string | null): RowLabel {
  if (value !== null) return spellings.get(dimension)?.(value) ?? { text: value };
  if (dimension === 'countryCode') return { text: 'Unknown', mark: CircleQuestionMark };
  return { text: dimension === 'referrer' ? 'Direct or unknown' : '(not set)' };
}
