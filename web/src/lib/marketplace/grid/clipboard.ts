import { plainNumber } from '../figures';
import type { Column } from './columns';
import type { Line } from './lines';
import type { Area } from './selection';

/** What a spreadsheet would read as a formula, or turn into a number or a date. */
const NOT_PLAIN_TEXT = /^[=+\-@]|^\d[\d .,:/eE+-]*$/;

function asText(name: string): string {
  const flat = name.replace(/\s+/g, ' ').trim();
  const text = NOT_PLAIN_TEXT.test(flat) ? `'${flat}` : flat;
  // A spreadsheet strips the quotes around a field, which could lay a formula bare.
  return text.startsWith('"') ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The cells of an area as tab-separated text, which every spreadsheet pastes. */
export function clipboardText(lines: Line[], columns: Column[], area: Area): string {
  const chosen = columns.slice(Math.max(0, area.left - 1), area.right);
  const record = (name: string, cells: string[]) =>
    (area.left === 0 ? [name, ...cells] : cells).join('\t');

  const records = lines.slice(Math.max(0, area.top - 1), area.bottom).map((line) =>
    record(
      asText(line.label),
      chosen.map((column) => plainNumber(column.read(line), column.unit ?? line.unit)),
    ),
  );
  const headings = chosen.map(({ plainLabel }) => plainLabel);
  return (area.top === 0 ? [record('Metric', headings), ...records] : records).join('\r\n');
}
