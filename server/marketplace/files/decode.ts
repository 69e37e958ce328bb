import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

const bytesOf = (line: string): Buffer => Buffer.from(line, 'latin1');
const beyondAscii = /[\x80-\xff]/;

/**
 * Many Windows-1252 words are valid Shift_JIS too, so it takes a sign of Japanese: kana, two
 * common kanji in a row, or the marketplace itself.
 */
function legacyEncoding(lines: string[]): string {
  const bytes = lines.filter((line) => beyondAscii.test(line)).join('\n');
  const text = iconv.decode(bytesOf(bytes), 'shift_jis');
  const count = (pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const isValid = count(/\ufffd/g) * 20 < count(/[\u3000-\u9fff\uff00-\uff9f]/g);
  const hasSigns =
    /[\u3041-\u30fa]|\bJPY\b|amazon\.co\.jp/i.test(text) ||
    /(?:[\x88-\x9f][\x40-\xfc]){2}/.test(bytes);
  return isValid && hasSigns ? 'shift_jis' : 'windows-1252';
}

/** Turns lines of bytes into text. Valid UTF-8 is UTF-8; the rest is in one legacy code page. */
export async function* decoded(runs: AsyncIterable<string[]>): AsyncIterable<string[]> {
  let legacy: string | undefined;
  for await (const lines of runs) {
    yield lines.map((line) => {
      if (!beyondAscii.test(line)) return line;
      const bytes = bytesOf(line);
      if (isUtf8(bytes)) return bytes.toString().replace(/^\ufeff+/, '');
      legacy ??= legacyEncoding(lines);
      return iconv.decode(bytes, legacy);
    });
  }
}
