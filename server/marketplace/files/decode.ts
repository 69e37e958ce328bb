import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

const bytesOf = (line: string): Buffer => Buffer.from(line, 'latin1');
const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const beyondAscii = /[\x80-\xff]/;

/**
 * Many Windows-1252 words are valid Shift_JIS too, so it takes a sign of Japanese: kana, two
 * common kanji in a row, or the marketplace itself.
 */
function legacyEncoding(lines: string[]): string {
  const bytes = lines.filter((line) => beyondAscii.test(line)).join('\n');
  const text = iconv.decode(bytesOf(bytes), 'shift_jis');
  const isValid = count(text, /\ufffd/g) * 20 < count(text, /[\u3000-\u9fff\uff00-\uff9f]/g);
  const hasSigns =
    /[\u3041-\u30fa]|\bJPY\b|amazon\.co\.jp/i.test(text) ||
    /(?:[\x88-\x9f][\x40-\xfc]){2}/.test(bytes);
  return isValid && hasSigns ? 'Shift_JIS' : 'Windows-1252';
}

/** UTF-8 with the odd stray byte, as where Amazon cuts a title in the middle of a character. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const text = bytes.toString();
  return count(text, /[\x80-\ufffc]/g) > 2 * count(text, /\ufffd/g);
}

/** Turns lines of bytes into text. What is not UTF-8 is in one legacy code page. */
export async function* decoded(
  runs: AsyncIterable<string[]>,
  onGuess: (note: string) => void,
): AsyncIterable<string[]> {
  let legacy: string | undefined;

  function decode(bytes: Buffer, lines: string[]): string {
    if (isUtf8(bytes)) return bytes.toString();
    if (!legacy && isMostlyUtf8(bytes)) {
      onGuess('Some bytes are not valid UTF-8, and show as \ufffd.');
      return bytes.toString();
    }
    legacy ??= legacyEncoding(lines);
    onGuess(`The file is not UTF-8, and was read as ${legacy}.`);
    return iconv.decode(bytes, legacy);
  }

  for await (const lines of runs) {
    yield lines.map((line) =>
      beyondAscii.test(line) ? decode(bytesOf(line), lines).replace(/^\ufeff+/, '') : line,
    );
  }
}
