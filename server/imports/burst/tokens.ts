import { limits } from '../../shared/limits.ts';

/** `text` has one character for each byte. A quoted token is a string or a name. */
export interface Token {
  kind: 'word' | 'quoted' | 'mark';
  text: string;
}

const code = /\s+|--(?=\s)|\/\*|([\w$.+\x80-\xff-]+)|[^]/y;
const stops: Record<string, RegExp> = { "'": /['\\]/g, '"': /["\\]/g, '`': /`/g };
const commentEnds = new Map([
  ['--', /[\r\n]/g],
  ['#', /[\r\n]/g],
  ['/*', /\*\//g],
]);
const escapes: Record<string, string> = { 0: '\0', b: '\b', n: '\n', r: '\r', t: '\t', Z: '\x1a' };

/**
 * Splits MySQL's SQL into tokens, wherever its chunks happen to end. One statement can be as large
 * as its table and one value as large as an upload, so neither is ever held whole.
 */
export class Tokeniser {
  readonly #onToken: (token: Token) => void;
  #rest = '';
  #commentEnd: RegExp | undefined;
  #quote: string | undefined;
  #quoted = '';

  constructor(onToken: (token: Token) => void) {
    this.#onToken = onToken;
  }

  write(chunk: string): void {
    const text = this.#rest + chunk;
    let at = 0;
    for (let before = -1; at > before && at < text.length;) {
      before = at;
      if (this.#commentEnd) at = this.#skipComment(text, at, this.#commentEnd);
      else if (this.#quote) at = this.#readQuoted(text, at, this.#quote);
      else at = this.#readCode(text, at);
    }
    this.#rest = text.slice(at, at + limits.dumpValueBytes);
  }

  // Each of these returns where to go on, and stays put if it needs the next chunk to decide.

  #skipComment(text: string, at: number, end: RegExp): number {
    end.lastIndex = at;
    if (!end.test(text)) return text.length - 1;
    this.#commentEnd = undefined;
    return end.lastIndex;
  }

  #keep(more: string): void {
    const room = limits.dumpValueBytes - this.#quoted.length;
    if (room > 0) this.#quoted += more.slice(0, room);
  }

  #readQuoted(text: string, at: number, quote: string): number {
    const pattern = stops[quote] ?? /$/g;
    pattern.lastIndex = at;
    const stop = pattern.exec(text)?.index ?? text.length;
    this.#keep(text.slice(at, stop));
    const next = text[stop + 1];
    if (next === undefined) return stop;
    if (text[stop] === '\\' || next === quote) {
      this.#keep(escapes[next] ?? next);
      return stop + 2;
    }
    this.#onToken({ kind: 'quoted', text: this.#quoted });
    [this.#quote, this.#quoted] = [undefined, ''];
    return stop + 1;
  }

  #readCode(text: string, at: number): number {
    code.lastIndex = at;
    const [found = '', word] = code.exec(text) ?? [];
    const end = at + found.length;
    if (word === undefined && found.trim() === '') return end;
    if (end === text.length) return at;
    if (word !== undefined) this.#onToken({ kind: 'word', text: word });
    else if (found in stops) this.#quote = found;
    else if (commentEnds.has(found)) this.#commentEnd = commentEnds.get(found);
    else this.#onToken({ kind: 'mark', text: found });
    return end;
  }
}
