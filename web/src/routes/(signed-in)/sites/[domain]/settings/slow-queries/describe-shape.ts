import type { Catalogue } from '$lib/view/catalogue';

const NAMED = 4;
const PARTS = /^(.+?)(?: by (.+?))?( \(\w+\))?(?: where (.+?))?; (.+)$/;

/** A key that the catalogue lacks, such as that of an internal metric, is spelt as words. */
const inWords = (key: string): string =>
  key
    .replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)
    .replace(/^./, (letter) => letter.toUpperCase());

function labelled(list: string, entries: { key: string; label: string }[]): string {
  const labels = list
    .split(', ')
    .map((key) => entries.find((entry) => entry.key === key)?.label ?? inWords(key));
  const rest = labels.length - NAMED;
  return rest > 1 ? `${labels.slice(0, NAMED).join(', ')} and ${rest} more` : labels.join(', ');
}

/** "visitors by pageUrl where device; up to 31 days", with the labels that reports use. */
export function describeShape(shape: string, { metrics, dimensions, filters }: Catalogue): string {
  const [, subject, by, interval, where, span] = PARTS.exec(shape) ?? [];
  if (!subject) return shape;
  return [
    labelled(subject, metrics),
    by && ` by ${labelled(by, dimensions)}`,
    interval,
    where && `, filtered by ${labelled(where, filters)}`,
    `; ${span}`,
  ].join('');
}
