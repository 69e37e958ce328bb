// Amazon leaves quotes unescaped, so what a quote means is decided row by row. A CSV library
// decides it once for the file, and then loses the rows after a title like `"Best mug`.

/** Where the quoted cell that opens at `start` closes. A quote in mid-cell is only text. */
function closingQuote(text: string, start: number, separator: string): number {
  let at = text.indexOf('"', start + 1);
  while (at >= 0) {
    let next = at + 1;
    if (text[next] === '"') next += 1;
    else {
      while (text[next] === ' ') next += 1;
      if (next === text.length || text[next] === separator) return at;
    }
    at = text.indexOf('"', next);
  }
  return -1;
}

function splitQuoted(text: string, separator: string): string[] | undefined {
  const cells: string[] = [];
  for (let start = 0; ;) {
    while (text[start] === ' ') start += 1;
    const isQuoted = text[start] === '"';
    const close = isQuoted ? closingQuote(text, start, separator) : start;
    if (close < 0) return undefined;

    const end = text.indexOf(separator, close);
    if (isQuoted) {
      const cell = text.slice(start + 1, close);
      cells.push(cell.includes('"') ? cell.replaceAll('""', '"') : cell);
    } else cells.push(text.slice(start, end < 0 ? undefined : end));
    if (end < 0) return cells;
    start = end + 1;
  }
}

const wellQuoted = /^"[^"]*(?:""[^"]*)*"$/;
const unquoted = (cell: string): string =>
  wellQuoted.test(cell) ? cell.slice(1, -1).replaceAll('""', '"') : cell;

/** A row's cells, or nothing if a quoted cell goes on in the next line. */
export function splitRow(text: string, separator: string, width = 0): string[] | undefined {
  if (!text.includes('"')) return text.split(separator);
  if (separator !== '\t') return splitQuoted(text, separator);

  // Amazon's tab files are not quoted, but a spreadsheet's copy of one is.
  const cells = text.split('\t');
  const last = cells.at(-1) ?? '';
  const goesOn = cells.length < width && last.startsWith('"') && !wellQuoted.test(last);
  if (goesOn || text.includes('\n')) return splitQuoted(text, separator);
  const rejoined = cells.length > width ? splitQuoted(text, separator) : undefined;
  return rejoined && rejoined.length >= width ? rejoined : cells.map(unquoted);
}
