// Formats that cannot be streamed: workbooks, and the JSON of the Ads API.
import readWorkbook from 'read-excel-file/node';
import { SECOND } from '../../shared/clock.ts';
import { badInput, messageOf } from '../../shared/errors.ts';
import { Header } from './header.ts';
import { ads } from './kinds/ads.ts';
import { layoutOf, unrecognised } from './layouts.ts';
import { type Found, isBlank, quoted, type Row, type Table, TITLE_LINES } from './sheet.ts';

const RUN_ROWS = 1000;

function cellText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (!(value instanceof Date) || Number.isNaN(value.getTime())) return '';
  // A workbook's times are fractions of a day, and name no zone.
  const rounded = new Date(Math.round(value.getTime() / SECOND) * SECOND);
  return rounded.toISOString().slice(0, 19).replace('T00:00:00', '');
}

function* runsOf<Item>(
  items: Item[],
  start: number,
  valuesOf: (item: Item) => unknown[],
): Iterable<Row[]> {
  for (let at = start; at < items.length; at += RUN_ROWS) {
    yield items
      .slice(at, at + RUN_ROWS)
      .map((item, index) => ({ line: at + index + 1, cells: valuesOf(item).map(cellText) }))
      .filter((row) => !isBlank(row));
  }
}

/** Every sheet that is a report. The others, such as a seller's own sums, get a note. */
export async function openWorkbook(name: string, bytes: Buffer): Promise<Found[]> {
  const sheets = await readWorkbook(bytes).catch((error: unknown) => {
    throw badInput(`Cannot read ${name}: the workbook is damaged (${messageOf(error)}).`);
  });

  const [found, tried]: [Found[], Header[]] = [[], []];
  const notes = new Set<string>();
  for (const { sheet, data } of sheets) {
    const top = data.slice(0, TITLE_LINES).map((values) => new Header(values.map(cellText)));
    const index = top.findIndex((header) => layoutOf(header));
    const header = top[index];
    const layout = header && layoutOf(header);
    tried.push(...top);
    if (!layout) {
      if (data.length > 0) notes.add(`The sheet ${quoted(sheet)} is no report and was not read.`);
      continue;
    }
    const table: Table = {
      name: sheets.length > 1 ? `${name}/${sheet}` : name,
      form: 'xlsx',
      title: top
        .slice(0, index)
        .map(({ labels }) => labels.join(' '))
        .join('\n'),
      header,
      headerLine: index + 1,
      notes,
      scan: () => runsOf(data, index + 1, (values) => values),
    };
    found.push({ table, layout });
  }
  if (found.length === 0) throw unrecognised(name, tried);
  return found;
}

const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function parseJson(name: string, text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw badInput(`Cannot read ${name}: the JSON is broken (${messageOf(error)}).`);
  }
}

export function openJson(name: string, text: string): Found {
  const records = parseJson(name, text);
  if (!Array.isArray(records) || !records.every(isRecord)) {
    throw badInput(`${name} is not a report of the Ads API, which is a JSON list of records.`);
  }

  const fields = new Set(records.length === 0 ? ['campaignId', 'cost'] : []);
  for (const record of records) for (const field of Object.keys(record)) fields.add(field);
  const header = new Header([...fields]);
  if (!ads.recognises(header)) throw unrecognised(name, [header]);

  const scan = (): Iterable<Row[]> =>
    runsOf(records, 0, (record) => header.labels.map((field) => record[field]));
  return {
    table: { name, form: 'json', title: '', header, headerLine: 1, notes: new Set(), scan },
    layout: ads,
  };
}
