import { stringify } from 'csv-stringify/sync';

/** A file for a spreadsheet, in which text that looks like a formula stays text. */
export const spreadsheetCsv = (lines: (string | number | null)[][]): string =>
  stringify(lines, {
    // Excel needs the mark to read UTF-8.
    bom: true,
    record_delimiter: 'windows',
    escape_formulas: true,
    // Semicolons are quoted for the locales that split on them.
    quoted_match: /[;\t\r\n]/,
  });
